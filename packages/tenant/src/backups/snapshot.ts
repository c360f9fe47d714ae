import { type Database, raw, SnapshotReader, type Sql, type SqlValue, type Staging, sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import { pace } from "../core/streams.ts";
import { BACKUP_FORMAT, type HeadLine } from "./format.ts";

const BATCH_ROWS = 256;

/** What a snapshot is for: a backup, or a new branch with or without the data. */
export type SnapshotScope = "backup" | "branch" | "empty branch";

/** Where a snapshot comes from: this branch, an upload, or the branch that this one is being made from. */
export type SnapshotOrigin = "own" | "uploaded" | "branch";

/** A feature's own lines in a backup. They follow the records, so they cover all that those refer to. */
export interface BackupSection {
  backupLines(scope: SnapshotScope): Iterable<string>;
  /** Takes its lines back from `staging.rest`. It runs in the transaction that swaps the records in. */
  restore(staging: Staging, origin: SnapshotOrigin): void;
}

export interface SnapshotDeps extends Pick<Core, "identity" | "database" | "store" | "writer"> {
  sections: BackupSection[];
}

/** A table as lines of one kind, in the order of its first column. */
export function* tableLines(database: Database, kind: string, table: string, columns: string): Generator<string> {
  const key = raw(columns.slice(0, columns.indexOf(",")));
  for (let after: SqlValue | undefined = ""; after !== undefined; ) {
    const statement: Sql = sql`SELECT ${raw(columns)} FROM ${raw(table)} WHERE ${key} > ${after} ORDER BY 1 LIMIT ${BATCH_ROWS}`;
    const rows = [...database.rows(statement)];
    after = rows.at(-1)?.[0];
    yield rows.map((row) => `${JSON.stringify([kind, ...row])}\n`).join("");
  }
}

function* partsOf(
  { identity, sections }: SnapshotDeps,
  reader: SnapshotReader,
  scope: SnapshotScope,
): Generator<string> {
  const head: HeadLine = [
    "quarters-backup",
    { format: BACKUP_FORMAT, tenant: identity.id, branch: identity.branch, created_at: new Date().toISOString() },
  ];
  yield `${JSON.stringify(head)}\n${reader.schemaLine()}`;
  if (scope === "empty branch") return;
  yield* reader.records();
  yield* reader.profiles();
  for (const section of sections) yield* section.backupLines(scope);
}

/** One instant of a tenant, as the lines of a backup. `reader.seq` is that instant once the parts have been read. */
export function snapshotOf(
  deps: SnapshotDeps,
  scope: SnapshotScope,
): { reader: SnapshotReader; parts: AsyncGenerator<string> } {
  const reader = new SnapshotReader(deps.store);
  async function* paced(): AsyncGenerator<string> {
    const pause = pace();
    for (const part of partsOf(deps, reader, scope)) {
      yield part;
      if (!reader.isCatchingUp) await pause(part.length);
    }
  }
  return { reader, parts: paced() };
}
