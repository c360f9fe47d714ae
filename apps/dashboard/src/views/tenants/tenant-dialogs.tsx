import type { Quarters } from "@quarters/sdk";
import { type ReactNode, useState } from "react";
import { useSession } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { DAY, DurationField, HOUR } from "../admin-parts/duration.tsx";
import { besideFields, faultAt, TextField, useDraft } from "../admin-parts/form.tsx";
import { NewKeys } from "../admin-parts/new-keys.tsx";

export function NewTenant({ onClose }: { onClose(): void }): ReactNode {
  const { tenants } = (useSession().operator as Quarters).system;
  const { values, bind } = useDraft({ id: "", ttl: null as number | null });
  const create = useAction(() => tenants.create({ id: values.id, ttl: values.ttl ?? undefined }), {
    refreshes: ["tenants"],
  });
  if (create.data) return <NewKeys owner={create.data.id} keys={create.data.keys} onClose={onClose} />;
  return (
    <FormDialog title="New tenant" submit="Create tenant" action={besideFields(create, ["id"])} onClose={onClose}>
      <TextField
        label="Tenant id"
        required
        hint="Lower-case letters, digits and hyphens. It cannot be changed."
        error={faultAt(create.error, "id")}
        {...bind("id")}
      />
      <DurationField label="Erase when unused for" choices={[HOUR, DAY, 7 * DAY, 30 * DAY]} {...bind("ttl")} />
    </FormDialog>
  );
}

export function DeleteTenant({ id, onClose }: { id: string; onClose(): void }): ReactNode {
  const { operator, login, switchTo } = useSession();
  const [typed, setTyped] = useState("");
  const remove = useAction(() => (operator as Quarters).system.tenants.delete(id), {
    refreshes: ["tenants"],
    done: "Tenant deleted",
    onDone: () => (login.tenant === id ? switchTo({ key: login.key }) : onClose()),
  });
  return (
    <FormDialog
      title={`Delete ${id}?`}
      submit="Delete tenant"
      danger
      disabled={typed !== id}
      action={remove}
      onClose={onClose}
    >
      <p>All its branches, records, users, files and backups are erased. This cannot be undone.</p>
      <TextField label={`Type ${id} to confirm`} value={typed} onChange={setTyped} />
    </FormDialog>
  );
}
