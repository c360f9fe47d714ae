import type { Branch, Quarters } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useOpenBranch, useSession } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { FormDialog } from "../../ui/dialog.tsx";
import { Checkbox } from "../../ui/field.tsx";
import { fieldErrorWithoutPath, withoutFieldErrors } from "../../ui/field-errors.ts";
import { TextField, useForm } from "../../ui/form.tsx";
import { Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { RowButton } from "../../ui/row-button.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { DAY, DurationField, formatDuration, HOUR } from "../admin-parts/duration.tsx";
import { NewKeys } from "../admin-parts/new-keys.tsx";
import { Promote } from "./promote.tsx";

function NewBranch({ main, onClose }: { main: Quarters; onClose(): void }): ReactNode {
  const { values, bind } = useForm({ name: "", copyData: false, ttl: null as number | null });
  const create = useAction(() => main.admin.branches.create({ ...values, ttl: values.ttl ?? undefined }), {
    invalidates: ["branches"],
  });
  if (create.data) return <NewKeys owner={create.data.name} keys={create.data.keys} onClose={onClose} />;
  return (
    <FormDialog
      title="New branch"
      submit="Create branch"
      action={withoutFieldErrors(create, ["name"])}
      onClose={onClose}
    >
      <p className="muted">It starts with the schema of main, and none of its secrets, webhooks or schedules.</p>
      <TextField
        label="Name"
        required
        hint="Lower-case letters, digits and hyphens."
        error={fieldErrorWithoutPath(create.error, "name")}
        {...bind("name")}
      />
      <DurationField label="Erase when unused for" choices={[HOUR, DAY, 7 * DAY, 30 * DAY]} {...bind("ttl")} />
      <Checkbox label="Copy the records and users too" checked={values.copyData} onChange={bind("copyData").onChange} />
    </FormDialog>
  );
}

const LEAD = "Try a schema on a copy with its own records and keys, then promote it to main.";

function BranchList({ main, current }: { main: Quarters; current: string }): ReactNode {
  const { login, switchTo } = useSession();
  const branches = useQuery({ queryKey: ["branches"], queryFn: () => main.admin.branches.list() });
  const [isAdding, setAdding] = useState(false);
  const [promoted, setPromoted] = useState<string>();
  const open = (name: string): void => switchTo({ ...login, branch: name === "main" ? undefined : name });
  const remove = async (name: string): Promise<void> => {
    await main.admin.branches.delete(name);
    if (name === current) open("main");
  };
  const columns: TableColumn<Branch>[] = [
    {
      title: "Name",
      cell: ({ name }) => (
        <>
          <strong>{name}</strong> {name === current && <span className="badge success">You are here</span>}
        </>
      ),
    },
    { title: "Created", cell: ({ created_at }) => <Timestamp at={created_at} /> },
    {
      title: "Erased when unused for",
      cell: ({ ttl }) => (ttl ? formatDuration(ttl) : <span className="muted">No limit</span>),
    },
    {
      title: "Actions",
      kind: "actions",
      cell: ({ name }) => (
        <>
          {name !== current && <RowButton label="Open" subject={name} onClick={() => open(name)} />}
          {name !== "main" && <RowButton label="Promote" subject={name} onClick={() => setPromoted(name)} />}
          {name !== "main" && (
            <ConfirmButton
              label="Delete"
              subject={`the branch ${name}`}
              run={() => remove(name)}
              invalidates={["branches"]}
              done="Branch deleted"
            >
              Its records, users and backups are erased, and its keys stop working. Main stays as it is.
            </ConfirmButton>
          )}
        </>
      ),
    },
  ];
  const actions = (
    <>
      {current !== "main" && (
        <button type="button" className="button" onClick={() => open("main")}>
          Back to main
        </button>
      )}
      <button type="button" className="button primary" onClick={() => setAdding(true)}>
        <Plus /> New branch
      </button>
    </>
  );
  return (
    <Page title="Branches" lead={LEAD} actions={actions}>
      <Loaded query={branches}>
        {({ data }) => (
          <Table label="Branches" items={data} keyOf={({ name }) => name} columns={columns} empty={null} />
        )}
      </Loaded>
      {branches.data?.data.length === 1 && (
        <Empty title="Only main so far">Nothing that you do in a branch reaches main until you promote it.</Empty>
      )}
      {isAdding && <NewBranch main={main} onClose={() => setAdding(false)} />}
      {promoted && <Promote main={main} name={promoted} onClose={() => setPromoted(undefined)} />}
    </Page>
  );
}

export default function Branches(): ReactNode {
  const { main, branch } = useOpenBranch();
  if (main) return <BranchList main={main} current={branch} />;
  return (
    <Page title="Branches" lead={LEAD}>
      <Empty title={`This key belongs to the branch ${branch}`}>Sign in with a key of main to manage branches.</Empty>
    </Page>
  );
}
