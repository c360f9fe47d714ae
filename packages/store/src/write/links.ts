import type { Column } from "../catalog/column.ts";
import type { StoredRow } from "../catalog/row.ts";
import { perTable, type Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { listOf, sql } from "../sql/fragment.ts";

// A `references` column holds its ids in order, as a JSON array. `_links` is its index: who lists a given id.

const listColumnsOf = perTable((table) => table.fields.filter(({ field }) => field.type === "references"));

/** The ids that a reference column of a row names. */
export function idsOf(row: StoredRow | undefined, column: Column): string[] {
  const stored = row?.at(column) ?? null;
  if (stored === null) return [];
  return column.field.type === "references" ? JSON.parse(stored as string) : [stored as string];
}

/** Follows a write. `before` is missing for a new row, and `after` for one that is gone. */
export function updateLinks(database: Database, table: Table, before?: StoredRow, after?: StoredRow): void {
  for (const column of listColumnsOf(table)) {
    if (before?.at(column) === after?.at(column)) continue;
    const [old, next] = [new Set(idsOf(before, column)), new Set(idsOf(after, column))];
    const [gone, added] = [[...old.difference(next)], [...next.difference(old)]];
    if (before && gone.length > 0) {
      database.run(
        sql`DELETE FROM _links WHERE field = ${column.key} AND target IN ${listOf(gone)} AND source = ${before.rid}`,
      );
    }
    if (after && added.length > 0) {
      database.run(sql`INSERT INTO _links SELECT ${column.key}, value, ${after.rid} FROM ${listOf(added)}`);
    }
  }
}

/** Indexes the stored lists of a column. */
export function buildLinks(database: Database, table: Table, column: Column): void {
  database.run(
    sql`INSERT INTO _links SELECT ${column.key}, e.value, t._rid FROM ${table.sql} t, json_each(t.${column.sql}) e`,
  );
}

export function dropLinks(database: Database, column: Column): void {
  database.run(sql`DELETE FROM _links WHERE field = ${column.key}`);
}
