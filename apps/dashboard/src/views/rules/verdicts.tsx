import type { LogEntry } from "@quarters/sdk";
import type { ReactNode } from "react";
import { useApp } from "../../session/session.ts";
import { Timestamp } from "../../ui/format.tsx";
import { Paged } from "../../ui/paged.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";

function outcomeOf({ level, details }: LogEntry): ReactNode {
  if (details?.allow === true) return <span className="badge success">allow</span>;
  if (details?.allow === false) return <span className="badge danger">refuse</span>;
  return level === "error" ? <span className="badge warning">no answer</span> : <span className="badge">note</span>;
}

function tokens(count: unknown): string {
  return typeof count === "number" ? count.toLocaleString() : "–";
}

const COLUMNS: TableColumn<LogEntry>[] = [
  { title: "When", cell: ({ at }) => <Timestamp at={at} /> },
  { title: "Rules", cell: ({ source }) => source },
  { title: "Verdict", cell: outcomeOf },
  {
    title: "Reason",
    cell: ({ message, details }) => (
      <>
        <p className="logic-text">{message}</p>
        {typeof details?.actor === "string" && <p className="hint">A write by {details.actor}</p>}
      </>
    ),
  },
  { title: "Tokens in", kind: "number", cell: ({ details }) => tokens(details?.promptTokens) },
  { title: "Tokens out", kind: "number", cell: ({ details }) => tokens(details?.completionTokens) },
];

export function Verdicts(): ReactNode {
  const app = useApp();
  const empty = <Empty title="No verdicts">Each time the model judges a write, its reason appears here.</Empty>;
  return (
    <Paged
      queryKey={["logs", "verdict"]}
      load={(cursor) => app.admin.logs.list({ kind: "verdict", cursor })}
      every={3000}
    >
      {(items) => <Table label="Verdicts" items={items} keyOf={({ id }) => id} columns={COLUMNS} empty={empty} />}
    </Paged>
  );
}
