import type { Account } from "@quarters/sdk";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApp } from "../../../session/session.ts";
import { useAction } from "../../../ui/action.ts";
import { FormDialog } from "../../../ui/dialog.tsx";
import { Field } from "../../../ui/field.tsx";
import { listOf } from "../../../ui/form.tsx";
import { Loaded } from "../../../ui/states.tsx";
import { asRole, asUser, asVisitor, type Viewer } from "./viewer.ts";

const KINDS = { visitor: "A visitor, who is not logged in", user: "One of your users", role: "Any user with a role" };

function AccountPicker({ picked, onPick }: { picked?: Account; onPick(account: Account): void }): ReactNode {
  const app = useApp();
  const [search, setSearch] = useState("");
  const found = useQuery({
    queryKey: ["users", "view-as", search],
    queryFn: () => app.admin.users.list({ search: search || undefined, limit: 6 }),
    placeholderData: keepPreviousData,
  });
  return (
    <>
      <Field label="Find a user">
        {(props) => (
          <input {...props} type="search" value={search} onChange={(event) => setSearch(event.target.value)} />
        )}
      </Field>
      <Loaded query={found}>
        {({ data }) => (
          <fieldset className="field" aria-label="Users">
            {data.length === 0 && <p className="muted">No account {search ? "matches" : "exists yet"}.</p>}
            {data.map((account) => (
              <label key={account.uid} className="check">
                <input
                  type="radio"
                  name="account"
                  checked={account.uid === picked?.uid}
                  onChange={() => onPick(account)}
                />
                {account.email} {account.role && <span className="badge">{account.role}</span>}
              </label>
            ))}
          </fieldset>
        )}
      </Loaded>
    </>
  );
}

export default function ViewAsDialog({
  onPick,
  onClose,
}: {
  onPick(viewer: Viewer): void;
  onClose(): void;
}): ReactNode {
  const app = useApp();
  const [kind, setKind] = useState("visitor");
  const [account, setAccount] = useState<Account>();
  const [role, setRole] = useState("");
  const [teams, setTeams] = useState("");
  const open = (): Promise<Viewer> => {
    if (kind === "visitor") return asVisitor(app);
    if (kind === "user") return asUser(app, account as Account);
    return asRole(app, role.trim(), listOf(teams));
  };
  const start = useAction(async () => onPick(await open()), { onDone: onClose });
  return (
    <FormDialog title="View as" submit="View" action={start} disabled={kind === "user" && !account} onClose={onClose}>
      <fieldset className="field">
        <legend>See what the permissions allow</legend>
        {Object.entries(KINDS).map(([value, label]) => (
          <label key={value} className="check">
            <input type="radio" name="kind" checked={kind === value} onChange={() => setKind(value)} /> {label}
          </label>
        ))}
      </fieldset>
      {kind === "visitor" && <p className="hint">This makes a publishable key, and revokes it when you go back.</p>}
      {kind === "user" && <AccountPicker picked={account} onPick={setAccount} />}
      {kind === "role" && (
        <>
          <div className="columns">
            <Field label="Role" hint="Empty for a user without one">
              {(props) => <input {...props} value={role} onChange={(event) => setRole(event.target.value)} />}
            </Field>
            <Field label="Teams" hint="Separated by commas">
              {(props) => <input {...props} value={teams} onChange={(event) => setTeams(event.target.value)} />}
            </Field>
          </div>
          <p className="hint">A stand-in user gets these, so no real user changes.</p>
        </>
      )}
    </FormDialog>
  );
}
