// Keeps `_files` in sync with the records that reference files. The tenant's clean-up job removes unreferenced ones.
import type { Catalog } from "../catalog/catalog.ts";
import { memoizeByTable } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { listOf, type Sql, sql } from "../sql/fragment.ts";

/** How long a released file can still be attached again. The delay also lets one alarm handle a series of deletes. */
const RELEASE_DELAY = 60_000;

export const fileColumnsOf = memoizeByTable((table) => table.fields.filter(({ field }) => field.type === "file"));

/** Cancels the clean-up of files. `ids` is a parenthesized list or subquery. */
export function retainFiles(database: Database, ids: Sql): void {
  database.run(sql`UPDATE _files SET released_at = NULL, check_at = NULL
    WHERE id IN ${ids} AND (released_at IS NOT NULL OR check_at IS NOT NULL)`);
}

/** Schedules a check by the clean-up job, which decides, because other records may still reference these files. */
export function releaseFiles(database: Database, ids: Sql): void {
  database.run(sql`UPDATE _files SET check_at = ${Date.now() + RELEASE_DELAY} WHERE id IN ${ids}`);
}

/**
 * Whether any record references a file, including soft-deleted records.
 *
 * @example
 * const isInUse = database.holds(isFileNamed(store.catalog, sql`${id}`));
 */
export function isFileNamed(catalog: Catalog, id: Sql): Sql {
  const keys = catalog.tables.flatMap(fileColumnsOf).map(({ key }) => key);
  return sql`EXISTS (SELECT 1 FROM _links l WHERE l.field IN ${listOf(keys)} AND l.target = ${id})`;
}
