import { SOCKET_LIMITS } from "@quarters/protocol";
import { listAudit, readAuditChunk, type Sql, sql } from "@quarters/store";
import { type ArchiveFile, type ArchiveSource, RETENTION } from "../archives/archives.ts";
import { JsonText, type RouteCommands, routeCommands } from "../core/command.ts";
import type { Core } from "../core/core.ts";

/** Fewer old entries than this wait, or a steady tenant would get a tiny file every minute. */
const MIN_ENTRIES = 1000;

export type AuditCommands = RouteCommands<"audit.list">;

export function auditCommands({ store }: Pick<Core, "store">): AuditCommands {
  return routeCommands({
    "audit.list": ({ before, ...query }) =>
      new JsonText({ status: 200, body: listAudit(store, { ...query, from: before }) }),
  });
}

interface ArchiveDeps extends Pick<Core, "database" | "store"> {
  /** The last change that each reader of the log, such as a webhook, has been given. Later ones must stay. */
  cursors(): number[];
  /** A query for single changes that must stay, such as those that an after-hook still needs. */
  heldChanges: Sql;
}

/** Archives the old entries of the change log, but never those that a socket could still resume from. */
export function auditArchive({ database, store, cursors, heldChanges }: ArchiveDeps): ArchiveSource {
  const next = (since: number): ArchiveFile | undefined => {
    const until = Date.now() - RETENTION;
    const oldest = database.value<number>(sql`SELECT at FROM _changes WHERE seq > ${since} ORDER BY seq LIMIT 1`);
    if (oldest === undefined || oldest > until || store.log.seq - since <= SOCKET_LIMITS.replayChanges)
      return undefined;
    // Counted and not subtracted, since an import leaves gaps in the numbers.
    const newest = sql`SELECT seq FROM _changes ORDER BY seq DESC LIMIT 1 OFFSET ${SOCKET_LIMITS.replayChanges}`;
    const lastSeq = Math.min(database.value<number>(newest) ?? 0, ...cursors());
    const { json, from, to, isFull, lastSeq: position } = readAuditChunk(store, since, lastSeq, until);
    if (!isFull && position - since < MIN_ENTRIES) return undefined;
    const prune = (): void => {
      // An entry that is held is deleted together with a later file's.
      const isDone = sql`seq <= ${position} AND seq NOT IN (${heldChanges})`;
      database.run(sql`DELETE FROM _changes WHERE ${isDone}`);
      database.run(sql`DELETE FROM _change_spill WHERE ${isDone}`);
    };
    return { name: `audit-${String(since + 1).padStart(16, "0")}.json`, position, from, to, json, prune };
  };
  return { kind: "audit", next };
}
