import type { KeyInfo } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { Snippet } from "../../ui/copy.tsx";
import { Dialog, FormDialog } from "../../ui/dialog.tsx";
import { Field } from "../../ui/field.tsx";
import { Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";

const HINTS = {
  publishable: "Safe in a web page. It can do only what the permissions give to visitors.",
  secret: "Can do everything. Keep it on a server.",
};

function NewKey({ onClose }: { onClose(): void }): ReactNode {
  const app = useApp();
  const [name, setName] = useState("");
  const [kind, setKind] = useState<KeyInfo["kind"]>("publishable");
  const create = useAction(() => app.admin.keys.create({ kind, name: name || undefined }), { invalidates: ["keys"] });
  if (create.data) {
    return (
      <Dialog title="Your new key" onClose={onClose}>
        <div className="dialog-body stack">
          <p>Copy it now. It is stored only as a hash, and cannot be shown again.</p>
          <Snippet text={create.data.key} what="the key" />
        </div>
      </Dialog>
    );
  }
  return (
    <FormDialog title="New key" submit="Create key" action={create} onClose={onClose}>
      <Field label="Name">
        {(props) => <input {...props} value={name} onChange={(event) => setName(event.target.value)} />}
      </Field>
      <Field label="Kind" hint={HINTS[kind]}>
        {(props) => (
          <select {...props} value={kind} onChange={(event) => setKind(event.target.value as KeyInfo["kind"])}>
            <option value="publishable">Publishable</option>
            <option value="secret">Secret</option>
          </select>
        )}
      </Field>
    </FormDialog>
  );
}

export default function Keys(): ReactNode {
  const app = useApp();
  const keys = useQuery({ queryKey: ["keys"], queryFn: () => app.admin.keys.list() });
  const [isAdding, setAdding] = useState(false);
  const columns: TableColumn<KeyInfo>[] = [
    { title: "Name", cell: ({ name }) => name ?? <span className="muted">Unnamed</span> },
    {
      title: "Kind",
      cell: ({ kind }) => <span className={kind === "secret" ? "badge warning" : "badge"}>{kind}</span>,
    },
    { title: "Id", cell: ({ id }) => <code>{id}</code> },
    { title: "Created", cell: ({ created_at }) => <Timestamp at={created_at} /> },
    {
      title: "Actions",
      kind: "actions",
      cell: ({ id, name }) => (
        <ConfirmButton
          label="Revoke"
          subject={`the key ${name ?? id}`}
          run={() => app.admin.keys.delete(id)}
          invalidates={["keys"]}
          done="Key revoked"
        >
          The key and every token made from it stop working at once. If you signed in with it, so does this page.
        </ConfirmButton>
      ),
    },
  ];
  const add = (
    <button type="button" className="button primary" onClick={() => setAdding(true)}>
      <Plus /> New key
    </button>
  );
  return (
    <Page title="Keys" lead="A key names this tenant and branch. Each is shown once, when it is made." actions={add}>
      <Loaded query={keys}>
        {({ data }) => (
          <Table label="Keys" items={data} keyOf={({ id }) => id} columns={columns} empty={<Empty title="No keys" />} />
        )}
      </Loaded>
      {isAdding && <NewKey onClose={() => setAdding(false)} />}
    </Page>
  );
}
