import type { Column } from "../catalog/column.ts";
import { referencedIds, type StoredRow } from "../catalog/row.ts";
import { memoizeByTable, type Table } from "../catalog/table.ts";
import { releaseFiles, retainFiles } from "../files/references.ts";
import type { Database } from "../sql/database.ts";
import { listOf, type Sql, sql } from "../sql/fragment.ts";

// A `references` column stores its ids in order, as a JSON array. `_links` is its inverted index: which rows contain a
// given id. A `file` column is indexed there too, by the id of its file.

export const linkedColumnsOf = memoizeByTable((table) =>
  table.fields.filter(({ field }) => field.type === "references" || field.type === "file"),
);

/** Updates `_links` after a write. `before` is undefined for an insert, and `after` for a hard delete. */
export function updateLinks(database: Database, table: Table, before?: StoredRow, after?: StoredRow): void {
  for (const column of linkedColumnsOf(table)) {
    if (before?.at(column) === after?.at(column)) continue;
    const [old, next] = [new Set(referencedIds(before, column)), new Set(referencedIds(after, column))];
    const [removed, added] = [[...old.difference(next)], [...next.difference(old)]];
    const isFile = column.field.type === "file";
    if (before && removed.length > 0) {
      if (isFile) releaseFiles(database, listOf(removed));
      database.run(
        sql`DELETE FROM _links WHERE field = ${column.key} AND target IN ${listOf(removed)} AND source = ${before.rid}`,
      );
    }
    if (after && added.length > 0) {
      if (isFile) retainFiles(database, listOf(added));
      database.run(sql`INSERT INTO _links SELECT ${column.key}, value, ${after.rid} FROM ${listOf(added)}`);
    }
  }
}

function targetsOf({ key }: Column): Sql {
  return sql`(SELECT target FROM _links WHERE field = ${key})`;
}

/** Indexes the stored lists or files of a column. */
export function buildLinks(database: Database, table: Table, column: Column): void {
  if (column.field.type === "file") {
    database.run(sql`INSERT INTO _links SELECT ${column.key}, t.${column.sql} ->> '$.id', t._rid FROM ${table.sql} t
      WHERE json_type(t.${column.sql}, '$.id') = 'text'`);
    retainFiles(database, targetsOf(column));
    return;
  }
  database.run(
    sql`INSERT INTO _links SELECT ${column.key}, e.value, t._rid FROM ${table.sql} t, json_each(t.${column.sql}) e`,
  );
}

export function dropLinks(database: Database, column: Column): void {
  if (column.field.type === "file") releaseFiles(database, targetsOf(column));
  database.run(sql`DELETE FROM _links WHERE field = ${column.key}`);
}
