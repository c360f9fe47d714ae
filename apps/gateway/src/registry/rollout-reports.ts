import {
  failure,
  type ListPage,
  type Rollout,
  type RolloutResult,
  type RolloutSummary,
  type RouteQuery,
} from "@quarters/protocol";
import { type Database, raw, sql } from "@quarters/store";

const SHOWN_FAILURES = 100;
const PAGE_CHARACTERS = 2 * 1024 * 1024;
const SELECT = raw(
  "SELECT seq, id, dry_run, allow_data_loss, total, applied, failed, skipped, created_at, finished_at FROM rollouts",
);

type Row = [number, string, number, number, number, number, number, number, number, number | null];

function summaryOf(row: Row): RolloutSummary {
  const [, id, dryRun, allowDataLoss, total, applied, failedCount, skipped, createdAt, finishedAt] = row;
  return {
    id,
    status: finishedAt === null ? "running" : "done",
    dryRun: dryRun === 1,
    allowDataLoss: allowDataLoss === 1,
    total,
    applied,
    failedCount,
    skipped,
    created_at: new Date(createdAt).toISOString(),
    finished_at: finishedAt === null ? null : new Date(finishedAt).toISOString(),
  };
}

function rowOf(database: Database, id: string): Row {
  const row = database.first<Row>(sql`${SELECT} WHERE id = ${id}`);
  if (!row) throw failure("not_found", "There is no rollout with this id");
  return row;
}

/** Newest first. */
export function listRollouts(database: Database, limit: number, before: number): ListPage<RolloutSummary> {
  return database.page(sql`${SELECT} WHERE seq < ${before} ORDER BY seq DESC`, limit, summaryOf);
}

export function showRollout(database: Database, id: string): Rollout {
  const { data } = listResults(database, id, { limit: SHOWN_FAILURES, status: "failed" });
  const failed = data.flatMap(({ tenant, problem }) => (problem ? { tenant, problem } : []));
  return { ...summaryOf(rowOf(database, id)), failed };
}

/** In the order of the tenants' ids. A page of long results ends early. */
export function listResults(
  database: Database,
  id: string,
  query: RouteQuery<"rollouts.results">,
): ListPage<RolloutResult> {
  const { limit, cursor = "", status } = query;
  const [rollout] = rowOf(database, id);
  // Failures are asked for at every look at a rollout's progress, so they have an index.
  const from = raw(status === "failed" ? "INDEXED BY rollout_failures WHERE status = 'failed' AND" : "WHERE");
  const rows = database.rows<[string, RolloutResult["status"], string | null]>(sql`SELECT tenant, status, details
    FROM rollout_results ${from} rollout = ${rollout} AND tenant > ${cursor} AND coalesce(status = ${status ?? null}, 1)
    ORDER BY tenant LIMIT ${limit + 1}`);
  const data: RolloutResult[] = [];
  let characters = 0;
  for (const [tenant, state, details] of rows) {
    if (data.length === limit || characters > PAGE_CHARACTERS) return { data, next: data.at(-1)?.tenant ?? null };
    data.push({ tenant, status: state, ...JSON.parse(details ?? "{}") });
    characters += details?.length ?? 0;
  }
  return { data, next: null };
}
