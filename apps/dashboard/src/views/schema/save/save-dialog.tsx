import { QuartersError, type SchemaResult } from "@quarters/sdk";
import { useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useId, useState } from "react";
import { useApp } from "../../../session/session.ts";
import { useAction } from "../../../ui/action.ts";
import { FormDialog } from "../../../ui/dialog.tsx";
import { Checkbox } from "../../../ui/field.tsx";
import { Loaded } from "../../../ui/states.tsx";
import { toast } from "../../../ui/toasts.tsx";
import { usePinnedBuilder } from "../builder.ts";
import { type LocatedFault, locateFault } from "../draft/faults.ts";
import { Changes } from "./changes.tsx";

interface SaveDialogProps {
  onRejected(faults: LocatedFault[]): void;
  onSaved(): void;
  onClose(): void;
}

const isStale = (error: unknown): boolean => error instanceof QuartersError && error.code === "version_mismatch";

/** Shows the plan from a dry run, and then saves. */
export function SaveDialog({ onRejected, onSaved, onClose }: SaveDialogProps): ReactNode {
  const [app, queries] = [useApp(), useQueryClient()];
  const { draft, output } = usePinnedBuilder();
  const [acceptsLoss, setAcceptsLoss] = useState(false);
  const send = async (options: { dryRun?: boolean; allowDataLoss: boolean }): Promise<SchemaResult> => {
    try {
      return await app.admin.schema.save(output, { ...options, version: draft.version });
    } catch (error) {
      if (isStale(error)) {
        // Once the newer version is loaded, the page says so and offers ways to continue.
        await queries.invalidateQueries({ queryKey: ["schema"] });
        toast("Not saved: the schema has changed since you began", "danger");
        onClose();
      } else if (error instanceof QuartersError) onRejected(error.errors.map(locateFault));
      throw error;
    }
  };
  // A dry run does all the work of a save, so it runs once when the dialog opens, and not on each window focus.
  const plan = useQuery({
    queryKey: ["schema-plan", useId()],
    queryFn: () => send({ dryRun: true, allowDataLoss: true }),
    staleTime: Number.POSITIVE_INFINITY,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  const save = useAction(
    async () => {
      try {
        await send({ allowDataLoss: acceptsLoss });
      } catch (error) {
        // Records were written after the plan was made.
        if (error instanceof QuartersError && error.code === "data_loss") await plan.refetch();
        throw error;
      }
    },
    { invalidates: ["schema"], done: "Schema saved", onDone: onSaved },
  );
  const losesData = plan.data?.changes.some(({ dataLoss }) => dataLoss) ?? false;
  return (
    <FormDialog
      title="Migration plan"
      shape="wide"
      submit={losesData ? "Delete data and save" : "Save"}
      danger={losesData}
      disabled={!plan.data || (losesData && !acceptsLoss)}
      action={save}
      onClose={onClose}
    >
      <Loaded query={plan}>
        {({ version, changes, warnings }) => (
          <>
            <p className="muted">
              {changes.length === 0
                ? "The draft means the same as the saved schema."
                : `These steps make version ${version}. They apply together or not at all.`}
            </p>
            <Changes changes={changes} />
            {warnings.map(({ message }) => (
              <p key={message} className="notice warning">
                {message}
              </p>
            ))}
            {losesData && (
              <div className="notice danger">
                <Checkbox
                  label="I understand that this deletes stored data"
                  checked={acceptsLoss}
                  onChange={setAcceptsLoss}
                />
              </div>
            )}
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
