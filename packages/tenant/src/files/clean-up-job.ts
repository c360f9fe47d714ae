import { isFileNamed, listOf, raw, sql } from "@quarters/store";
import type { Job } from "../jobs/scheduler.ts";
import { prefixOf } from "../storage/bucket.ts";
import { isPinned } from "../storage/pins.ts";
import type { Tenant } from "../tenant.ts";

/** How long an upload waits for a record to take it. */
export const UPLOAD_GRACE = 86_400_000;
const RUN = 200;
const NEXT_CHECK = raw("SELECT check_at FROM _files WHERE check_at IS NOT NULL ORDER BY check_at LIMIT 1");

/**
 * Settles the files that are due, and gives those that are to go. These lose their size at once, so that nothing
 * attaches them while their objects are being deleted, and stay due, so that a crash only repeats the deletion.
 */
function condemn({ database, store }: Tenant, now: number): [id: string, key: string][] {
  const ids = database.rows<[string]>(
    sql`SELECT id FROM _files WHERE check_at <= ${now} ORDER BY check_at LIMIT ${RUN}`,
  );
  const due = sql`id IN ${listOf([...ids].flat())} AND check_at <= ${now}`;
  const [created, released] = [raw("_files.created_at"), raw("_files.released_at")];
  const isNamed = isFileNamed(store.catalog, raw("_files.id"));
  database.run(sql`UPDATE _files SET released_at = NULL, check_at = NULL WHERE ${due} AND ${isNamed}`);
  database.run(sql`UPDATE _files SET released_at = ${now} WHERE ${due} AND released_at IS NULL`);
  // Deleting a backup makes every unused file due, also an upload whose day is not over.
  database.run(sql`UPDATE _files SET check_at = created_at + ${UPLOAD_GRACE}
    WHERE ${due} AND released_at = created_at AND created_at > ${now - UPLOAD_GRACE}`);
  database.run(sql`UPDATE _files SET check_at = NULL WHERE ${due} AND ${isPinned(created, released)}`);
  return [...database.rows<[string, string]>(sql`UPDATE _files SET size = NULL WHERE ${due} RETURNING id, key`)];
}

/** Removes the files that no record, backup or branch names. */
export const fileJob: Job = {
  dueAt: ({ database }) => database.value<number>(NEXT_CHECK),

  async run(tenant) {
    const { database, env } = tenant;
    const now = Date.now();
    const files = database.transaction(() => condemn(tenant, now));
    // A copied branch names objects of `main`, which are not its to delete.
    const keys = files.map(([, key]) => key).filter((key) => key.startsWith(prefixOf(tenant)));
    if (keys.length > 0) await env.STORAGE.delete(keys);
    if (tenant.isClosed || files.length === 0) return;
    // An uploaded backup may have brought one of these ids anew in the meantime, and that row has no `check_at`.
    database.run(sql`DELETE FROM _files
      WHERE id IN ${listOf(files.map(([id]) => id))} AND size IS NULL AND check_at IS NOT NULL`);
  },
};
