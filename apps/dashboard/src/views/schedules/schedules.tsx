import "../logic/logic.css";
import type { ScheduleInfo } from "@quarters/sdk";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApp } from "../../session/session.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { writeJson } from "../../ui/exact-json.ts";
import { pluralize, Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { Paged } from "../../ui/paged.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { NewSchedule } from "./new-schedule.tsx";

export default function Schedules(): ReactNode {
  const { schedules } = useApp().admin;
  const [isAdding, setAdding] = useState(false);
  const columns: TableColumn<ScheduleInfo>[] = [
    {
      title: "Function",
      cell: ({ callback, payload }) => (
        <>
          <code>{callback}</code>
          {payload != null && (
            <details className="logic-trace">
              <summary>Payload</summary>
              <pre className="logic-text">{writeJson(payload, 2)}</pre>
            </details>
          )}
        </>
      ),
    },
    {
      title: "Runs",
      cell: ({ cron, timezone = "UTC" }) =>
        cron ? (
          <>
            <code>{cron}</code> <span className="muted">{timezone}</span>
          </>
        ) : (
          "Once"
        ),
    },
    { title: "Next run", cell: ({ time, status }) => (status === "failed" ? "–" : <Timestamp at={time * 1000} />) },
    {
      title: "Status",
      cell: ({ status, attempts, error }) => (
        <>
          <span className={status === "failed" ? "badge danger" : "badge"}>{status}</span>
          {error && (
            <p className="error logic-text">{attempts > 0 ? `${pluralize(attempts, "attempt")}: ${error}` : error}</p>
          )}
        </>
      ),
    },
    {
      title: "Actions",
      kind: "actions",
      cell: ({ id, callback }) => (
        <ConfirmButton
          label="Delete"
          subject={`the schedule of ${callback}`}
          run={() => schedules.delete(id)}
          invalidates={["schedules"]}
          done="Schedule deleted"
        >
          It will not run again. The function stays in the code.
        </ConfirmButton>
      ),
    },
  ];
  const add = (
    <button type="button" className="button primary" onClick={() => setAdding(true)}>
      <Plus /> New schedule
    </button>
  );
  const empty = <Empty title="No schedules">Those that your functions add appear here too.</Empty>;
  return (
    <Page title="Schedules" lead="Run a function later, once or again and again." actions={add}>
      <Paged queryKey={["schedules"]} load={(cursor) => schedules.list({ cursor })} every={5000}>
        {(items) => <Table label="Schedules" items={items} keyOf={({ id }) => id} columns={columns} empty={empty} />}
      </Paged>
      {isAdding && <NewSchedule onClose={() => setAdding(false)} />}
    </Page>
  );
}
