import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useSystem } from "../../session/session.ts";
import { Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { Loaded } from "../../ui/states.tsx";
import { Totals } from "../admin-parts/totals.tsx";
import { Results } from "./results.tsx";
import { Status } from "./status.tsx";

/** One rollout. `onApply` is set for a dry run whose schema is still in memory. */
export function Progress({ id, onApply }: { id: string; onApply?(): void }): ReactNode {
  const { rollouts } = useSystem();
  const query = useQuery({
    queryKey: ["rollouts", id],
    queryFn: () => rollouts.get(id),
    refetchInterval: ({ state }) => state.data?.status === "running" && 500,
  });
  const actions = (
    <>
      <Link href="/" className="button">
        All rollouts
      </Link>
      {onApply && query.data?.status === "done" && (
        <button type="button" className="button primary" onClick={onApply}>
          Roll it out
        </button>
      )}
    </>
  );
  const lead = query.data && (
    <>
      Started <Timestamp at={query.data.created_at} />. Data loss is {query.data.allowDataLoss ? "allowed" : "refused"}.{" "}
      <span role="status">
        <Status {...query.data} />
      </span>
    </>
  );
  return (
    <Page title={query.data?.dryRun ? "Dry run" : "Rollout"} lead={lead} actions={actions}>
      <Loaded query={query}>
        {(rollout) => {
          const { total, applied, failedCount, skipped, dryRun } = rollout;
          const totals = [
            { title: "Tenants", count: total },
            { title: dryRun ? "Would apply" : "Applied", count: applied },
            { title: dryRun ? "Would fail" : "Failed", count: failedCount },
            { title: "Skipped", count: skipped },
          ];
          return (
            <>
              {rollout.status === "running" && (
                <progress aria-label="Tenants done" max={total} value={applied + failedCount + skipped} />
              )}
              <Totals totals={totals} />
              <Results {...rollout} />
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
