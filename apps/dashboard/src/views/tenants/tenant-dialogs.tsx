import { type ReactNode, useState } from "react";
import { useSession, useSystem } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { fieldErrorWithoutPath, withoutFieldErrors } from "../../ui/field-errors.ts";
import { TextField, useForm } from "../../ui/form.tsx";
import { DAY, DurationField, HOUR } from "../admin-parts/duration.tsx";
import { NewKeys } from "../admin-parts/new-keys.tsx";

export function NewTenant({ onClose }: { onClose(): void }): ReactNode {
  const { tenants } = useSystem();
  const { values, bind } = useForm({ id: "", ttl: null as number | null });
  const create = useAction(() => tenants.create({ id: values.id, ttl: values.ttl ?? undefined }), {
    invalidates: ["tenants"],
  });
  if (create.data) return <NewKeys owner={create.data.id} keys={create.data.keys} onClose={onClose} />;
  return (
    <FormDialog title="New tenant" submit="Create tenant" action={withoutFieldErrors(create, ["id"])} onClose={onClose}>
      <TextField
        label="Tenant id"
        required
        hint="Lower-case letters, digits and hyphens. It cannot be changed."
        error={fieldErrorWithoutPath(create.error, "id")}
        {...bind("id")}
      />
      <DurationField label="Erase when unused for" choices={[HOUR, DAY, 7 * DAY, 30 * DAY]} {...bind("ttl")} />
    </FormDialog>
  );
}

export function DeleteTenant({ id, onClose }: { id: string; onClose(): void }): ReactNode {
  const { login, switchTo } = useSession();
  const { tenants } = useSystem();
  const [typed, setTyped] = useState("");
  const remove = useAction(() => tenants.delete(id), {
    invalidates: ["tenants"],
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
