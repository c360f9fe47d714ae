import type { Task } from "@quarters/sdk";
import type { ReactNode } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { Timestamp } from "../../ui/format.tsx";
import { Paged } from "../../ui/paged.tsx";
import { RowButton } from "../../ui/row-button.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";

function TaskActions({ task: { id, target } }: { task: Task }): ReactNode {
  const { tasks } = useApp().admin;
  const retry = useAction(() => tasks.retry(id), { invalidates: ["tasks"], done: "Trying again", toastErrors: true });
  return (
    <>
      <RowButton label="Retry" subject={target} aria-busy={retry.isPending} onClick={() => retry.mutate()} />
      <ConfirmButton
        label="Drop"
        subject={`the task ${target}`}
        run={() => tasks.delete(id)}
        invalidates={["tasks"]}
        done="Task dropped"
      >
        It will never run. The write that set it off stays.
      </ConfirmButton>
    </>
  );
}

const COLUMNS: TableColumn<Task>[] = [
  { title: "Queued", cell: ({ created_at }) => <Timestamp at={created_at} /> },
  { title: "Kind", cell: ({ kind }) => (kind === "hook" ? "after-hook" : kind) },
  { title: "Target", cell: ({ target }) => <code>{target}</code> },
  {
    title: "Status",
    cell: ({ status }) =>
      status === "failed" ? (
        <span className="badge danger">failed</span>
      ) : (
        <span className="badge warning">trying</span>
      ),
  },
  { title: "Error", cell: ({ error }) => <p className="logic-text">{error}</p> },
  { title: "Tries", kind: "number", cell: ({ attempts }) => attempts },
  { title: "Actions", kind: "actions", cell: (task) => <TaskActions task={task} /> },
];

/** Tasks still being retried are listed too, so that a task does not disappear on Retry and then reappear. */
export function FailedTasks(): ReactNode {
  const app = useApp();
  const empty = <Empty title="Nothing has failed">An after-hook that throws is tried six times, and kept here.</Empty>;
  return (
    <Paged queryKey={["tasks"]} load={(cursor) => app.admin.tasks.list({ cursor })} every={2000}>
      {(items) => <Table label="Tasks" items={items} keyOf={({ id }) => id} columns={COLUMNS} empty={empty} />}
    </Paged>
  );
}
