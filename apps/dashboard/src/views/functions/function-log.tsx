import type { LogEntry } from "@quarters/sdk";
import type { ReactNode } from "react";
import { Link, useSearchParams } from "wouter";
import { useApp } from "../../session/session.ts";
import { Timestamp } from "../../ui/format.tsx";
import { Paged } from "../../ui/paged.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";

const BADGES: Partial<Record<LogEntry["level"], string>> = { warn: "badge warning", error: "badge danger" };

const COLUMNS: TableColumn<LogEntry>[] = [
  { title: "When", cell: ({ at }) => <Timestamp at={at} /> },
  { title: "Level", cell: ({ level }) => <span className={BADGES[level] ?? "badge"}>{level}</span> },
  {
    title: "Function",
    cell: ({ source }) => (
      <Link className="mono" href={`/log?${new URLSearchParams({ source })}`}>
        {source}
      </Link>
    ),
  },
  {
    title: "Message",
    cell: ({ message, details }) => (
      <>
        <pre className="logic-text">{message}</pre>
        {typeof details?.trace === "string" && (
          <details className="logic-trace">
            <summary>{details.line ? `Line ${details.line}` : "Trace"}</summary>
            <pre className="logic-text">{details.trace}</pre>
          </details>
        )}
      </>
    ),
  },
];

export function FunctionLog(): ReactNode {
  const app = useApp();
  const source = useSearchParams()[0].get("source") ?? undefined;
  const empty = <Empty title="Nothing logged">Errors, and what functions write to the console, appear here.</Empty>;
  return (
    <>
      {source && (
        <p>
          Only <code>{source}</code>. <Link href="/log">Show all</Link>
        </p>
      )}
      <Paged
        queryKey={["logs", "function", source]}
        load={(cursor) => app.admin.logs.list({ kind: "function", source, cursor })}
        every={3000}
      >
        {(items) => <Table label="Log" items={items} keyOf={({ id }) => id} columns={COLUMNS} empty={empty} />}
      </Paged>
    </>
  );
}
