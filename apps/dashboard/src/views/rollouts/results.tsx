import type { Rollout, RolloutResult } from "@quarters/sdk";
import { type ReactNode, useState } from "react";
import { useSystem } from "../../session/session.ts";
import { Checkbox } from "../../ui/field.tsx";
import { pluralize } from "../../ui/format.tsx";
import { Paged } from "../../ui/paged.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { Steps } from "../admin-parts/steps.tsx";

const TONES = { pending: "warning", applied: "success", failed: "danger", skipped: "" };

function detailOf({ status, problem, changes = [], changeCount = 0, warnings = [] }: RolloutResult): ReactNode {
  if (problem) return problem.detail;
  if (status === "skipped") return "It was deleted before its turn.";
  if (status === "pending") return null;
  if (changeCount + warnings.length === 0) return <span className="muted">No changes</span>;
  return (
    <details>
      <summary>
        {pluralize(changeCount, "change")}
        {warnings.length > 0 && `, ${pluralize(warnings.length, "warning")}`}{" "}
        {changes.some(({ dataLoss }) => dataLoss) && <span className="badge danger">Loses data</span>}
      </summary>
      <Steps changes={changes} warnings={warnings} />
      {changeCount > changes.length && <p className="muted">And {changeCount - changes.length} more.</p>}
    </details>
  );
}

/** What a rollout did to each tenant. */
export function Results({ id, dryRun, status }: Rollout): ReactNode {
  const { rollouts } = useSystem();
  const [isFiltered, setFiltered] = useState(false);
  const words = { pending: "Waiting", applied: "Applied", failed: "Failed", skipped: "Skipped" };
  if (dryRun) Object.assign(words, { applied: "Would apply", failed: "Would fail" });
  const columns: TableColumn<RolloutResult>[] = [
    { title: "Tenant", cell: ({ tenant }) => <strong className="admin-name">{tenant}</strong> },
    {
      title: "Result",
      cell: (result) => <span className={`badge ${TONES[result.status]}`}>{words[result.status]}</span>,
    },
    { title: "Details", cell: detailOf },
    { title: "Version", kind: "number", cell: ({ version }) => version },
  ];
  const empty = <Empty title={isFiltered ? "No failures" : "There were no tenants"} />;
  return (
    <>
      <Checkbox label="Only failures" checked={isFiltered} onChange={setFiltered} />
      <Paged
        // The status is in the key, so that the last results are loaded when the rollout ends.
        queryKey={["rollouts", id, status, isFiltered]}
        load={(cursor) => rollouts.results(id, { cursor, status: isFiltered ? "failed" : undefined })}
        every={status === "running" ? 2000 : undefined}
      >
        {(items) => (
          <Table label="Results" items={items} keyOf={({ tenant }) => tenant} columns={columns} empty={empty} />
        )}
      </Paged>
    </>
  );
}
