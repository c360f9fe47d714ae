// Keeps `_files` in step with the records that name files. The tenant's clean-up job removes what none names.
import type { Catalog } from "../catalog/catalog.ts";
import { memoizeByTable } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { listOf, type Sql, sql } from "../sql/fragment.ts";

/** For this long a file that a record let go of can be attached again, and one alarm serves a run of deletes. */
const RELEASE_DELAY = 60_000;

export const fileColumnsOf = memoizeByTable((table) => table.fields.filter(({ field }) => field.type === "file"));

/** `ids` is a list or subquery in brackets. */
export function retainFiles(database: Database, ids: Sql): void {
  database.run(sql`UPDATE _files SET released_at = NULL, check_at = NULL
    WHERE id IN ${ids} AND (released_at IS NOT NULL OR check_at IS NOT NULL)`);
}

/** Other records may still name these files, so it is for the job to say whether they are released. */
export function releaseFiles(database: Database, ids: Sql): void {
  database.run(sql`UPDATE _files SET check_at = ${Date.now() + RELEASE_DELAY} WHERE id IN ${ids}`);
}

/**
 * Whether any record names a file, soft-deleted ones included.
 *
 * @example
 * const isInUse = database.holds(isFileNamed(store.catalog, sql`${id}`));
 */
export function isFileNamed(catalog: Catalog, id: Sql): Sql {
  const keys = catalog.tables.flatMap(fileColumnsOf).map(({ key }) => key);
  return sql`EXISTS (SELECT 1 FROM _links l WHERE l.field IN ${listOf(keys)} AND l.target = ${id})`;
}
