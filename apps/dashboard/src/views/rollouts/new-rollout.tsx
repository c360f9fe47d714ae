import type { ReactNode } from "react";
import { useSystem } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { readJson } from "../../ui/exact-json.ts";
import { Checkbox, Field } from "../../ui/field.tsx";
import { fieldErrorWithoutPath, withoutFieldErrors } from "../../ui/field-errors.ts";
import { listOf, TextField, useForm } from "../../ui/form.tsx";

/** A rollout as it was typed. */
export interface RolloutDraft {
  schema: string;
  tenants: string;
  dryRun: boolean;
  allowDataLoss: boolean;
}

export const BLANK_ROLLOUT: RolloutDraft = { schema: "", tenants: "", dryRun: true, allowDataLoss: false };

function read(text: string): { schema?: unknown; fault?: string } {
  try {
    return text.trim() ? { schema: readJson(text) } : {};
  } catch (error) {
    return { fault: `This is not JSON: ${(error as Error).message}` };
  }
}

interface NewRolloutProps {
  draft: RolloutDraft;
  onStarted(id: string, draft: RolloutDraft): void;
  onClose(): void;
}

export function NewRollout({ draft, onStarted, onClose }: NewRolloutProps): ReactNode {
  const { rollouts } = useSystem();
  const { values, set, bind } = useForm(draft);
  const { schema, fault } = read(values.schema);
  const tenants = listOf(values.tenants);
  const start = useAction(
    () => rollouts.start({ ...values, schema, tenants: tenants.length > 0 ? tenants : undefined }),
    { invalidates: ["rollouts"], onDone: ({ id }) => onStarted(id, values) },
  );
  return (
    <FormDialog
      title="New rollout"
      shape="wide"
      submit={values.dryRun ? "Start dry run" : `Apply to ${tenants.length > 0 ? "these tenants" : "every tenant"}`}
      danger={!values.dryRun && values.allowDataLoss}
      disabled={schema === undefined}
      action={withoutFieldErrors(start, ["tenants"])}
      onClose={onClose}
    >
      <Field label="Schema" hint="JSON, in any format that the Schema Builder takes." error={fault}>
        {(props) => (
          <textarea
            {...props}
            className="mono"
            rows={14}
            spellCheck={false}
            value={values.schema}
            onChange={(event) => set({ schema: event.target.value })}
          />
        )}
      </Field>
      <TextField
        label="Tenants"
        placeholder="Every tenant"
        hint="Ids, with commas between them."
        error={fieldErrorWithoutPath(start.error, "tenants")}
        {...bind("tenants")}
      />
      <Checkbox
        label="Dry run: show the results, and change nothing"
        checked={values.dryRun}
        onChange={bind("dryRun").onChange}
      />
      <Checkbox
        label="Allow changes that delete data"
        checked={values.allowDataLoss}
        onChange={bind("allowDataLoss").onChange}
      />
    </FormDialog>
  );
}
