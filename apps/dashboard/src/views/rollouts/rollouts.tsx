import type { RolloutSummary } from "@quarters/sdk";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useLocation, useRoute } from "wouter";
import { useSystem } from "../../session/session.ts";
import { Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { Paged } from "../../ui/paged.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { BLANK_ROLLOUT, NewRollout, type RolloutDraft } from "./new-rollout.tsx";
import { Progress } from "./progress.tsx";
import { Status } from "./status.tsx";

const COLUMNS: TableColumn<RolloutSummary>[] = [
  {
    title: "Started",
    cell: ({ id, created_at }) => (
      <Link href={`/${id}`}>
        <Timestamp at={created_at} />
      </Link>
    ),
  },
  { title: "Kind", cell: ({ dryRun }) => (dryRun ? "Dry run" : "Rollout") },
  { title: "Status", cell: (rollout) => <Status {...rollout} /> },
  { title: "Tenants", kind: "number", cell: ({ total }) => total.toLocaleString() },
  { title: "Passed", kind: "number", cell: ({ applied }) => applied.toLocaleString() },
  { title: "Failed", kind: "number", cell: ({ failedCount }) => failedCount.toLocaleString() },
];

function RolloutList({ onAdd }: { onAdd(): void }): ReactNode {
  const { rollouts } = useSystem();
  const add = (
    <button type="button" className="button primary" onClick={onAdd}>
      <Plus /> New rollout
    </button>
  );
  const empty = <Empty title="No rollouts yet">Start with a dry run, to see what each tenant would get.</Empty>;
  return (
    <Page title="Rollouts" lead="Give one schema to many tenants. One that fails stays as it was." actions={add}>
      <Paged queryKey={["rollouts"]} load={(cursor) => rollouts.list({ cursor })} every={5000}>
        {(items) => <Table label="Rollouts" items={items} keyOf={({ id }) => id} columns={COLUMNS} empty={empty} />}
      </Paged>
    </Page>
  );
}

export default function Rollouts(): ReactNode {
  const [, navigate] = useLocation();
  const [, params] = useRoute("/:id");
  const [draft, setDraft] = useState<RolloutDraft>();
  // The server does not return a rollout's schema, so the last one is kept here, to apply after its dry run.
  const [last, setLast] = useState<{ id: string; draft: RolloutDraft }>();
  const tried = last?.draft.dryRun && last.id === params?.id ? last.draft : undefined;
  const started = (id: string, sent: RolloutDraft): void => {
    setLast({ id, draft: sent });
    setDraft(undefined);
    navigate(`/${id}`);
  };
  return (
    <>
      {params ? (
        <Progress key={params.id} id={params.id} onApply={tried && (() => setDraft({ ...tried, dryRun: false }))} />
      ) : (
        <RolloutList onAdd={() => setDraft(BLANK_ROLLOUT)} />
      )}
      {draft && <NewRollout draft={draft} onStarted={started} onClose={() => setDraft(undefined)} />}
    </>
  );
}
