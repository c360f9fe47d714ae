import type { Column } from "../catalog/column.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { identifier, join, raw, type Sql, sql } from "../sql/fragment.ts";

// `required` and CHECK are not written into the table: this SQLite cannot add or drop a constraint, so each change
// to one would copy the whole table. The write path upholds them, in the same transaction.
const CONSTRAINTS: Record<string, string> = { id: " NOT NULL", _version: " NOT NULL", deleted: " NOT NULL DEFAULT 0" };

export function definitionOf(column: Column, name: Sql = column.sql): Sql {
  return sql`${name} ${raw(column.sqlType + (CONSTRAINTS[column.key] ?? ""))}`;
}

export function createTable(database: Database, table: Table, name: Sql = table.sql): void {
  const columns = join(table.columns.map((column) => definitionOf(column)));
  database.run(sql`CREATE TABLE ${name} (
    _rid INTEGER PRIMARY KEY, _seq INTEGER NOT NULL, _written INTEGER NOT NULL, ${columns}, _extra TEXT
  ) STRICT`);
}

/** Renames by way of spare names, so that two may swap, or change only in case. */
export function renameAll(pairs: [from: string, to: string][], rename: (from: Sql, to: Sql) => void): void {
  const moves = pairs.filter(([from, to]) => from !== to);
  for (const [at, [from]] of moves.entries()) rename(identifier(from), identifier(`_moving_${at}`));
  for (const [at, [, to]] of moves.entries()) rename(identifier(`_moving_${at}`), identifier(to));
}
