import { Checker, defaultOf, idText, own } from "@quarters/schema";
import { bind, type Column, encode } from "../../catalog/column.ts";
import { indexesOf } from "../../catalog/indexes.ts";
import { loadRow, type StoredRow, TableRow } from "../../catalog/row.ts";
import type { Table } from "../../catalog/table.ts";
import type { Context } from "../../context.ts";
import { badQuery, namedColumn, nameList } from "../../query/scope.ts";
import { and, sql } from "../../sql/fragment.ts";

/** Finds the live record that a row of the file would update. Unlike an upsert, it takes `_owner` from the row. */
export type Matcher = (data: Record<string, unknown>) => StoredRow | undefined;

export function matcherOf({ access, database }: Context, table: Table, onConflict: string): Matcher {
  const named = new Set<Column>(nameList(onConflict).map((name) => namedColumn(access, table, name)));
  const index = indexesOf(table).find(
    ({ unique, columns }) => unique && columns.length === named.size && columns.every((column) => named.has(column)),
  );
  if (!index) throw badQuery("onConflict must name the id, a unique field, or the fields of a unique index");
  const row = new TableRow(table);
  return (data) => {
    const checker = new Checker({ ...table.shape.settings, enabled: false });
    const matches = index.columns.map((column) => {
      const { name, field, storage } = column;
      const value = Object.hasOwn(data, name) ? own(data, name) : defaultOf(field);
      const normal = column === table.id ? idText(value) : checker.value(field, value, name);
      return sql`${column.collate(row.value(column))} = ${bind(storage, encode(storage, normal))}`;
    });
    return loadRow(database, table, and(...matches, row.isLive));
  };
}
