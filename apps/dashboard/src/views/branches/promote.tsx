import type { Quarters, SchemaResult } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useAction } from "../../ui/action.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { Checkbox } from "../../ui/field.tsx";
import { Loaded } from "../../ui/states.tsx";
import { Steps } from "../admin-parts/steps.tsx";

/**
 * Identifies what the admin confirms: the steps, and which lose data. Counts are omitted, as they change with each
 * write.
 */
function planSignature(plan: SchemaResult | undefined): string {
  return JSON.stringify(plan?.changes.map(({ type, entity, field, dataLoss }) => [type, entity, field, !!dataLoss]));
}

export function Promote({ main, name, onClose }: { main: Quarters; name: string; onClose(): void }): ReactNode {
  const { branches } = main.admin;
  const plan = useQuery({
    queryKey: ["promotion", name],
    queryFn: () => branches.promote(name, { dryRun: true, allowDataLoss: true }),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const [accepted, setAccepted] = useState<string>();
  const signature = planSignature(plan.data);
  const changes = plan.data?.changes ?? [];
  const losesData = changes.some(({ dataLoss }) => dataLoss);
  const promote = useAction(
    async () => {
      const { data } = await plan.refetch({ throwOnError: true });
      if (planSignature(data) !== signature) throw new Error("The plan has changed since it was shown. Read it again.");
      return branches.promote(name, { allowDataLoss: losesData });
    },
    { invalidates: ["schema"], done: `Promoted ${name} to main`, onDone: onClose },
  );
  return (
    <FormDialog
      title={`Promote ${name} to main`}
      shape="wide"
      submit="Promote"
      danger={losesData}
      disabled={!plan.data || (losesData && accepted !== signature)}
      action={promote}
      onClose={onClose}
    >
      <p className="muted">Main takes this branch's schema, and none of its records.</p>
      <Loaded query={plan}>
        {(result) => (changes.length > 0 ? <Steps {...result} /> : <p className="notice">The plan has no steps.</p>)}
      </Loaded>
      {losesData && (
        <div className="notice danger">
          <Checkbox
            label="Delete this data from main for good"
            checked={accepted === signature}
            onChange={(checked) => setAccepted(checked ? signature : undefined)}
          />
        </div>
      )}
    </FormDialog>
  );
}
