import type { UsageReport } from "@quarters/sdk";
import { type ReactNode, useState } from "react";
import { Table, type TableColumn } from "../../ui/table.tsx";

const FIRST_ROWS = 10;

type Row = (string | number)[];

/** A table whose numeric cells are values, and whose text cells identify the row. */
function Breakdown({ title, heads, rows }: { title: string; heads: string[]; rows: Row[] }): ReactNode {
  const [isWhole, setWhole] = useState(false);
  if (rows.length === 0) return null;
  const columns = heads.map(
    (head, at): TableColumn<Row> => ({
      title: head,
      kind: typeof rows[0]?.[at] === "number" ? "number" : undefined,
      cell: (row) => row[at]?.toLocaleString(undefined, { maximumFractionDigits: 1 }),
    }),
  );
  const shown = isWhole ? rows : rows.slice(0, FIRST_ROWS);
  return (
    <>
      <h2>{title}</h2>
      <Table label={title} items={shown} keyOf={(row) => JSON.stringify(row)} columns={columns} empty={null} />
      {shown.length < rows.length && (
        <button type="button" className="button more" onClick={() => setWhole(true)}>
          Show all {rows.length}
        </button>
      )}
    </>
  );
}

export function Breakdowns({ api, ai, integrations, changes }: UsageReport): ReactNode {
  return (
    <>
      <Breakdown
        title="Busiest routes"
        heads={["Route", "Status", "Requests", "Mean ms", "Slowest ms"]}
        rows={api.routes.map((row) => [row.route, String(row.status), row.requests, row.meanMs, row.maxMs])}
      />
      <Breakdown
        title="Changes by collection"
        heads={["Collection", "Change", "Records"]}
        rows={changes.collections.map((row) => [row.collection, row.changeType, row.count])}
      />
      <Breakdown
        title="Model calls"
        heads={["Model", "For", "User", "Status", "Calls", "Tokens in", "Tokens out"]}
        rows={ai.models.map((row) => [
          `${row.provider} ${row.model}`,
          row.executionType,
          row.userId ?? "",
          row.status,
          row.calls,
          row.promptTokens,
          row.completionTokens,
        ])}
      />
      <Breakdown
        title="Outbound calls"
        heads={["Service", "Action", "Status", "Calls", "Mean ms"]}
        rows={integrations.actions.map((row) => [row.integrationType, row.action, row.status, row.calls, row.meanMs])}
      />
    </>
  );
}
