import { LIMITS } from "@quarters/protocol";
import { stringifyExact } from "@quarters/schema";
import type { Table } from "../catalog/table.ts";
import { type Change, selectChanges } from "../log/change.ts";
import { History } from "../log/history.ts";
import type { StoreDeps } from "../request/context.ts";
import type { Database } from "../sql/database.ts";
import { sql } from "../sql/fragment.ts";
import { auditEntry } from "./entry.ts";

/** Log entries scanned for one page. The log has no index by collection, because every write would pay for it. */
const MAX_SCANNED_ENTRIES = 5000;
const BATCH_SIZE = 100;

export interface AuditQuery {
  collection?: string;
  id?: string;
  limit: number;
  /** The sequence number to start at. `Number.MAX_SAFE_INTEGER` starts at the newest change. */
  from: number;
}

/** Yields changes, newest first. If it stops before the oldest, it returns the sequence number to resume from. */
type ChangeIterator = Generator<Change, number | undefined>;

function changeAt(database: Database, seq: number): Change | undefined {
  return [...selectChanges(database, sql`c.seq = ${seq}`)][0];
}

/**
 * Follows a record's chain of changes. An id may have been deleted and reused: each earlier chain ends in a hard
 * delete, and those entries are indexed.
 */
function* recordChanges(database: Database, table: Table, id: string, from: number): ChangeIterator {
  const { key } = table.layout;
  const lastHardDelete = (upTo: number): number =>
    database.value<number | null>(
      sql`SELECT max(seq) FROM _changes WHERE entity = ${key} AND record_id = ${id} AND after IS NULL AND seq <= ${upTo}`,
    ) ?? 0;
  const head = database.value<number>(sql`SELECT _seq FROM ${table.sql} WHERE ${table.id.sql} = ${id}`) ?? 0;
  for (let seq = from < Number.MAX_SAFE_INTEGER ? from : Math.max(head, lastHardDelete(from)); seq > 0; ) {
    const change = changeAt(database, seq);
    // The `_seq` of an imported or restored row may point at an entry that is not about that row.
    const isOwn = change?.entity === key && change.recordId === id;
    if (isOwn) yield change;
    seq = Math.max((isOwn && change.previous) || 0, lastHardDelete(seq - 1));
  }
  return undefined;
}

function* logChanges(database: Database, table: Table | undefined, from: number): ChangeIterator {
  const isWanted = table ? sql`entity = ${table.layout.key} AND record_id IS NOT NULL` : sql`record_id IS NOT NULL`;
  let upTo = from;
  for (let scanned = 0; scanned < MAX_SCANNED_ENTRIES; scanned += BATCH_SIZE) {
    const statement = sql`SELECT seq, ${isWanted} FROM _changes WHERE seq <= ${upTo} ORDER BY seq DESC LIMIT ${BATCH_SIZE}`;
    const batch = [...database.rows<[number, number | null]>(statement)];
    for (const [seq, wanted] of batch) {
      if (wanted) yield changeAt(database, seq) as Change;
      upTo = seq - 1;
    }
    if (batch.length < BATCH_SIZE) return undefined;
  }
  return upTo;
}

/**
 * A page of the audit trail as JSON, newest first. Its `next` is the `from` of the following page.
 *
 * @example
 * const page = listAudit(store, { collection: "item", id: "i", limit: 50, from: Number.MAX_SAFE_INTEGER });
 */
export function listAudit({ database, catalog }: StoreDeps, { collection, id, limit, from }: AuditQuery): string {
  const table = collection === undefined ? undefined : catalog.collection(collection);
  const changes =
    table && id !== undefined ? recordChanges(database, table, id, from) : logChanges(database, table, from);
  const [history, entries] = [new History(database), [] as string[]];
  let [step, bytes] = [changes.next(), 0];
  for (; !step.done && entries.length < limit && bytes < LIMITS.pageBytes; step = changes.next()) {
    const entry = stringifyExact(auditEntry(history, catalog, step.value));
    entries.push(entry);
    bytes += Buffer.byteLength(entry);
  }
  const next = step.done ? step.value : step.value.seq;
  return `{"data":[${entries}],"next":${next ? `"${next}"` : null}}`;
}
