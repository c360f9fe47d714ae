import "./users.css";
import type { Account } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, Route, useLocation } from "wouter";
import { useApp } from "../../session/session.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { Paged } from "../../ui/paged.tsx";
import { Empty, ErrorNotice } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { useDebounced } from "../admin-parts/use-debounced.ts";
import { UserForm } from "./user-form.tsx";

function OpenUser({ uid }: { uid: string }): ReactNode {
  const app = useApp();
  const [, navigate] = useLocation();
  // Not cached, since the form initializes its state from the first data that it gets.
  const { data, error } = useQuery({ queryKey: ["user", uid], queryFn: () => app.admin.users.get(uid), gcTime: 0 });
  if (data) return <UserForm user={data} onClose={() => navigate("/")} />;
  return error && <ErrorNotice error={error} />;
}

function statusOf({ disabled, email_verified }: Account): ReactNode {
  if (disabled) return <span className="badge danger">Disabled</span>;
  return email_verified ? <span className="badge success">Verified</span> : <span className="badge">Unverified</span>;
}

export default function Users(): ReactNode {
  const { users } = useApp().admin;
  const [typed, setTyped] = useState("");
  const [isAdding, setAdding] = useState(false);
  const search = useDebounced(typed.trim()) || undefined;
  const columns: TableColumn<Account>[] = [
    { title: "Email", cell: ({ uid, email }) => <Link href={`/${encodeURIComponent(uid)}`}>{email}</Link> },
    { title: "Name", cell: ({ display_name }) => display_name },
    { title: "Role", cell: ({ role }) => role },
    { title: "Teams", cell: ({ teams }) => teams.join(", ") },
    { title: "Status", cell: statusOf },
    { title: "Created", cell: ({ created_at }) => <Timestamp at={created_at} /> },
    {
      title: "Actions",
      kind: "actions",
      cell: ({ uid, email }) => (
        <ConfirmButton
          label="Delete"
          subject={email}
          run={() => users.delete(uid)}
          invalidates={["users"]}
          done="User deleted"
        >
          The account and its log-ins end at once. The records that it owns stay.
        </ConfirmButton>
      ),
    },
  ];
  const add = (
    <button type="button" className="button primary" onClick={() => setAdding(true)}>
      <Plus /> New user
    </button>
  );
  const empty = search ? (
    <Empty title="No user matches">The search looks for a part of the email address.</Empty>
  ) : (
    <Empty title="No users yet">People who sign up in your app appear here.</Empty>
  );
  return (
    <Page title="Users" lead="Accounts that log in with a password. Outside issuers keep their own." actions={add}>
      <input
        type="search"
        className="users-search"
        aria-label="Search users"
        placeholder="Search by email"
        maxLength={254}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <Route path="/:uid">{({ uid }) => <OpenUser key={uid} uid={uid} />}</Route>
      <Paged queryKey={["users", "list", search]} load={(cursor) => users.list({ search, cursor })}>
        {(items) => (
          <div className="users-list">
            <Table label="Users" items={items} keyOf={({ uid }) => uid} columns={columns} empty={empty} />
          </div>
        )}
      </Paged>
      {isAdding && <UserForm onClose={() => setAdding(false)} />}
    </Page>
  );
}
