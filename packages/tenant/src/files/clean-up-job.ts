import { isFileNamed, listOf, raw, type Sql, sql } from "@quarters/store";
import { prefixOf } from "../core/bucket.ts";
import type { Core } from "../core/core.ts";
import type { Job } from "../core/scheduler.ts";
import { SYSTEM } from "../core/writer.ts";

/** How long an upload waits for a record to take it. */
export const UPLOAD_GRACE = 86_400_000;
const BATCH_FILES = 200;
const NEXT_CHECK = raw("SELECT check_at FROM _files WHERE check_at IS NOT NULL ORDER BY check_at LIMIT 1");

interface Deps extends Pick<Core, "identity" | "env" | "database" | "store" | "writer" | "scheduler"> {
  /**
   * Selects, as `since` and `until`, the spans of time that backups and copied branches show. A file must be kept while
   * one of them names it. Listing each one's files would cost a row for every file and copy; instead a file is kept
   * when the time that it was in use overlaps a span.
   */
  retainedSpans: Sql;
}

/** Removes the files that no record, backup or branch names. */
export class FileCleanUpJob implements Job {
  readonly #deps: Deps;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** Has the files that no record uses checked again, since a backup or branch that kept them has gone. */
  recheck(): void {
    const { database, scheduler } = this.#deps;
    database.run(sql`UPDATE _files SET check_at = ${Date.now()} WHERE released_at IS NOT NULL`);
    scheduler.notify();
  }

  dueAt(): number | undefined {
    return this.#deps.database.value<number>(NEXT_CHECK);
  }

  async run(): Promise<void> {
    const { identity, env, database, writer } = this.#deps;
    const files = writer.write(SYSTEM, () => this.#markForDeletion(Date.now()));
    if (files.length === 0) return;
    // A copied branch names objects of `main`, which are not its to delete.
    const keys = files.map(([, key]) => key).filter((key) => key.startsWith(prefixOf(identity)));
    if (keys.length > 0) await env.STORAGE.delete(keys);
    // An uploaded backup may have brought one of these ids anew in the meantime, and that row has no `check_at`.
    writer.write(SYSTEM, () =>
      database.run(sql`DELETE FROM _files
        WHERE id IN ${listOf(files.map(([id]) => id))} AND size IS NULL AND check_at IS NOT NULL`),
    );
  }

  /**
   * Checks the files that are due, and gives those that are to be deleted. These lose their size at once, so that nothing
   * attaches them while their objects are being deleted, and stay due, so that a crash only repeats the deletion.
   */
  #markForDeletion(now: number): [id: string, key: string][] {
    const { database, store, retainedSpans } = this.#deps;
    const ids = database.rows<[string]>(
      sql`SELECT id FROM _files WHERE check_at <= ${now} ORDER BY check_at LIMIT ${BATCH_FILES}`,
    );
    const due = sql`id IN ${listOf([...ids].flat())} AND check_at <= ${now}`;
    const isNamed = isFileNamed(store.catalog, raw("_files.id"));
    const isRetained = sql`EXISTS (SELECT 1 FROM (${retainedSpans}) span
      WHERE span.since <= _files.released_at AND coalesce(span.until >= _files.created_at, 1))`;
    database.run(sql`UPDATE _files SET released_at = NULL, check_at = NULL WHERE ${due} AND ${isNamed}`);
    database.run(sql`UPDATE _files SET released_at = ${now} WHERE ${due} AND released_at IS NULL`);
    // Deleting a backup makes every unused file due, also an upload whose day is not over.
    database.run(sql`UPDATE _files SET check_at = created_at + ${UPLOAD_GRACE}
      WHERE ${due} AND released_at = created_at AND created_at > ${now - UPLOAD_GRACE}`);
    database.run(sql`UPDATE _files SET check_at = NULL WHERE ${due} AND ${isRetained}`);
    return [...database.rows<[string, string]>(sql`UPDATE _files SET size = NULL WHERE ${due} RETURNING id, key`)];
  }
}
