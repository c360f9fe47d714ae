import type { Quarters } from "@quarters/sdk";
import type { ReactNode } from "react";
import { useSession } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { Checkbox, Field } from "../../ui/field.tsx";
import { besideFields, faultAt, listOf, TextField, useDraft } from "../admin-parts/form.tsx";

/** A rollout as it was typed. */
export interface RolloutDraft {
  schema: string;
  tenants: string;
  dryRun: boolean;
  allowDataLoss: boolean;
}

export const BLANK_ROLLOUT: RolloutDraft = { schema: "", tenants: "", dryRun: true, allowDataLoss: false };

/** A limit or default past 2^53 must reach the tenants as it was typed. */
function keepDigits(_key: string, value: unknown, { source = "" }: { source?: string } = {}): unknown {
  return /^-?\d+$/.test(source) && !Number.isSafeInteger(value) ? BigInt(source) : value;
}

function read(text: string): { schema?: unknown; fault?: string } {
  try {
    return text.trim() ? { schema: JSON.parse(text, keepDigits) } : {};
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
  const { rollouts } = (useSession().operator as Quarters).system;
  const { values, set, bind } = useDraft(draft);
  const { schema, fault } = read(values.schema);
  const tenants = listOf(values.tenants);
  const start = useAction(
    () => rollouts.start({ ...values, schema, tenants: tenants.length > 0 ? tenants : undefined }),
    { refreshes: ["rollouts"], onDone: ({ id }) => onStarted(id, values) },
  );
  return (
    <FormDialog
      title="New rollout"
      shape="wide"
      submit={values.dryRun ? "Start dry run" : `Apply to ${tenants.length > 0 ? "these tenants" : "every tenant"}`}
      danger={!values.dryRun && values.allowDataLoss}
      disabled={schema === undefined}
      action={besideFields(start, ["tenants"])}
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
        error={faultAt(start.error, "tenants")}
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
