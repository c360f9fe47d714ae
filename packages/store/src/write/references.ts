// References are enforced here and not by SQLite's foreign keys, which do not know about soft deletion or the change
// log, cannot be added to an existing table, and reset the whole object when one is violated at commit.

import { type FieldError, faults } from "@quarters/protocol";
import { isRelation } from "@quarters/schema";
import type { Column } from "../catalog/column.ts";
import { loadRow, referencedIds, type StoredRow, TableRow } from "../catalog/row.ts";
import { memoizeByTable, type Table } from "../catalog/table.ts";
import type { Context } from "../request/context.ts";
import { and, not, type Sql, sql } from "../sql/fragment.ts";

const MAX_REPORTED = 100;

export const referencesOf = memoizeByTable((table) => table.fields.filter(({ field }) => isRelation(field)));

/** The reference columns that point back into their own table. */
export function selfReferencesOf(table: Table): Column[] {
  return referencesOf(table).filter(({ field }) => field.entity === table.entity.name);
}

/** True when no live record of the table has the id. */
export function isMissingTarget(target: Table, id: Sql): Sql {
  const row = new TableRow(target, "target");
  return not(sql`EXISTS (SELECT 1 FROM ${row.from} WHERE ${and(sql`${row.value(target.id)} = ${id}`, row.isLive)})`);
}

/** True on a row whose reference column contains an id that no live record of `target` has. */
export function isDangling(row: TableRow, column: Column, target: Table): Sql {
  const value = row.value(column);
  return column.field.type === "references"
    ? sql`EXISTS (SELECT 1 FROM json_each(${value}) e WHERE ${isMissingTarget(target, sql`e.value`)})`
    : and(sql`${value} IS NOT NULL`, isMissingTarget(target, value));
}

/** An error for each id that no live record has, in the reference fields that differ from `before`. */
export function danglingReferences({ catalog, database }: Context, row: StoredRow, before?: StoredRow): FieldError[] {
  return referencesOf(row.table).flatMap((column) => {
    const target = catalog.target(column);
    const ids = row.at(column) === before?.at(column) ? [] : referencedIds(row, column);
    if (ids.length === 0) return [];
    const missing = sql`SELECT e.key FROM json_each(${JSON.stringify(ids)}) e
      WHERE ${isMissingTarget(target, sql`e.value`)} LIMIT ${MAX_REPORTED}`;
    const positions = [...database.rows<[number]>(missing)].filter(
      ([at]) => target !== row.table || ids[at] !== row.id,
    );
    return positions.map(([at]) => {
      const field = column.field.type === "references" ? `${column.name}.${at}` : column.name;
      return { field, code: "reference", message: `${field} points at no record of ${target.entity.collection}` };
    });
  });
}

/**
 * Rejects a written row that has a dangling reference. In an atomic batch the check is deferred to the end, because a
 * later operation may still create the target. That is how a cycle of required references can be created.
 */
export function requireReferences(context: Context, row: StoredRow, before?: StoredRow): void {
  const errors = danglingReferences(context, row, before);
  if (errors.length === 0) return;
  if (!context.deferred) throw faults("invalid", errors);
  context.deferred.push(() => {
    // A new row has its `_rid` only once it is stored.
    const now = loadRow(context.database, row.table, sql`t._rid = ${row.rid}`);
    const remaining = now && !now.isDeleted ? danglingReferences(context, now) : [];
    if (remaining.length > 0) throw faults("invalid", remaining);
  });
}
