import type { ChangeType } from "@quarters/protocol";
import { stringifyExact } from "@quarters/schema";
import { changesAfter } from "../log/change.ts";
import { History, tableByKey } from "../log/history.ts";
import type { StoreDeps } from "../request/context.ts";
import { sql } from "../sql/fragment.ts";
import { auditEntry, changeTypeOf } from "./entry.ts";

const MAX_CHUNK_ENTRIES = 5000;
const MAX_CHUNK_CHARACTERS = 2 * 1024 * 1024;

/** Consecutive change log entries, formatted as audit entries. */
export interface AuditChunk {
  json: string;
  lastSeq: number;
  from: number;
  to: number;
  /** The chunk ended because it reached its size limit, not because the entries ran out. */
  isFull: boolean;
}

/**
 * The oldest entries after `since`, up to the sequence number `lastSeq` and the time `until`.
 *
 * @example
 * const chunk = readAuditChunk(store, 0, store.log.seq, Date.now());
 */
export function readAuditChunk(
  { database, catalog }: StoreDeps,
  since: number,
  lastSeq: number,
  until: number,
): AuditChunk {
  const [history, entries] = [new History(database), [] as string[]];
  const chunk = { lastSeq: since, from: 0, to: 0, isFull: false };
  let [count, characters] = [0, 0];
  for (const change of changesAfter(database, since)) {
    if (change.seq > lastSeq || change.at > until) break;
    if (change.recordId !== null) entries.push(stringifyExact(auditEntry(history, catalog, change)));
    Object.assign(chunk, { lastSeq: change.seq, from: chunk.from || change.at, to: change.at });
    characters += change.characters;
    chunk.isFull = ++count === MAX_CHUNK_ENTRIES || characters > MAX_CHUNK_CHARACTERS;
    if (chunk.isFull) break;
  }
  return { ...chunk, json: `{"data":[${entries}]}` };
}

/**
 * Counts the record changes after `since`, grouped by collection, change type and time bucket of `bucketMs`.
 *
 * @example
 * for (const [start, collection, changeType, count] of countChanges(store, 0, 3_600_000)) {}
 */
export function countChanges(deps: StoreDeps, since: number, bucketMs: number): [number, string, ChangeType, number][] {
  const statement = sql`SELECT at - at % ${bucketMs}, entity, kind, count(*) FROM _changes
    WHERE seq > ${since} AND record_id IS NOT NULL GROUP BY 1, 2, 3`;
  return [...deps.database.rows<[number, number, string, number]>(statement)].map(([start, key, kind, count]) => [
    start,
    tableByKey(deps.catalog, key)?.entity.collection ?? "(dropped)",
    changeTypeOf(kind),
    count,
  ]);
}
