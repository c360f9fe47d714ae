import { Checker, idText } from "@quarters/schema";
import { bind, type Column, encode } from "../catalog/column.ts";
import { indexesOf } from "../catalog/indexes.ts";
import { loadRow, type StoredRow, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { badQuery, parseNameList, resolveColumn } from "../filter/scope.ts";
import type { Context } from "../request/context.ts";
import { and, sql } from "../sql/fragment.ts";

/** The columns that `onConflict` names, which must be unique together. */
export function conflictColumns({ access }: Context, table: Table, onConflict: string | string[]): Column[] {
  const named = new Set(parseNameList(onConflict).map((name) => resolveColumn(access, table, name)));
  for (const column of named) access.value(new TableRow(table), column);
  const isUnique = indexesOf(table).some(
    ({ unique, columns }) => unique && columns.length === named.size && columns.every((column) => named.has(column)),
  );
  if (!isUnique) throw badQuery("onConflict must name the id, a unique field, or the fields of a unique index");
  return [...named];
}

/** The live row that a new record with these values would conflict with. A missing or invalid value matches none. */
export function findMatch(
  context: Context,
  table: Table,
  columns: Column[],
  given: (column: Column) => unknown,
): StoredRow | undefined {
  const row = new TableRow(table);
  const checker = new Checker({ ...table.shape.settings, enabled: false });
  const matches = columns.map((column) => {
    const { name, field, storage } = column;
    const normal = column === table.id ? idText(given(column)) : checker.value(field, given(column), name);
    const isEqual = sql`${column.collate(row.value(column))} = ${bind(storage, encode(storage, normal))}`;
    // Matching on a value that the caller may not read would reveal which record has that value.
    return and(isEqual, context.access.fieldRule("read", column, row));
  });
  return loadRow(context.database, table, and(...matches, row.isLive));
}
