import type { Quarters } from "@quarters/sdk";
import type { ReactNode } from "react";
import { useAction } from "../../ui/action.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { besideFields, faultAt } from "../../ui/faults.ts";
import { Checkbox } from "../../ui/field.tsx";
import { TextField, useForm } from "../../ui/form.tsx";
import { DAY, DurationField, HOUR } from "../admin-parts/duration.tsx";
import { NewKeys } from "../admin-parts/new-keys.tsx";

export function NewBranch({ main, onClose }: { main: Quarters; onClose(): void }): ReactNode {
  const { values, bind } = useForm({ name: "", copyData: false, ttl: null as number | null });
  const create = useAction(() => main.admin.branches.create({ ...values, ttl: values.ttl ?? undefined }), {
    refreshes: ["branches"],
  });
  if (create.data) return <NewKeys owner={create.data.name} keys={create.data.keys} onClose={onClose} />;
  return (
    <FormDialog title="New branch" submit="Create branch" action={besideFields(create, ["name"])} onClose={onClose}>
      <p className="muted">It starts with the schema of main, and none of its secrets, webhooks or schedules.</p>
      <TextField
        label="Name"
        required
        hint="Lower-case letters, digits and hyphens."
        error={faultAt(create.error, "name")}
        {...bind("name")}
      />
      <DurationField label="Erase when unused for" choices={[HOUR, DAY, 7 * DAY, 30 * DAY]} {...bind("ttl")} />
      <Checkbox label="Copy the records and users too" checked={values.copyData} onChange={bind("copyData").onChange} />
    </FormDialog>
  );
}
