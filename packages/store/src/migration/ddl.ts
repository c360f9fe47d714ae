import type { Column } from "../catalog/column.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { identifier, join, raw, type Sql, sql } from "../sql/fragment.ts";

// `required` and CHECK are not declared in the table: this SQLite cannot add or drop a constraint, so each change to
// one would copy the whole table. The write path enforces them, in the same transaction.
const CONSTRAINTS: Record<string, string> = { id: " NOT NULL", _version: " NOT NULL", deleted: " NOT NULL DEFAULT 0" };

function definitionOf(column: Column, name: Sql = column.sql): Sql {
  return sql`${name} ${raw(column.sqlType + (CONSTRAINTS[column.key] ?? ""))}`;
}

export function createTable(database: Database, table: Table, name: Sql = table.sql): void {
  const columns = join(table.columns.map((column) => definitionOf(column)));
  database.run(sql`CREATE TABLE ${name} (
    _rid INTEGER PRIMARY KEY, _seq INTEGER NOT NULL, _written INTEGER NOT NULL, ${columns}, _extra TEXT
  ) STRICT`);
}

/** Renames through temporary names, so that two names can be swapped, or can change only in case. */
export function renameAll(pairs: [from: string, to: string][], rename: (from: Sql, to: Sql) => void): void {
  const moves = pairs.filter(([from, to]) => from !== to);
  for (const [at, [from]] of moves.entries()) rename(identifier(from), identifier(`_moving_${at}`));
  for (const [at, [, to]] of moves.entries()) rename(identifier(`_moving_${at}`), identifier(to));
}

// SQLite's ALTER TABLE cannot add, rename or drop a column named `rowid` or `oid`, even if it is an ordinary column.
const ROWID_ALIAS = /^"(rowid|oid)"$/i;
const TEMP_NAME = identifier("_stand_in");

/** Recreates the table and its indexes from their stored definitions, with one column name replaced. */
function renameByCopy(database: Database, table: Table, from: Sql, to: Sql): void {
  const definitions = sql`SELECT sql FROM sqlite_master WHERE tbl_name = ${table.entity.collection} ORDER BY type DESC`;
  // Replace only after the first parenthesis, because the table may have the same name as the column.
  const [created, ...indexes] = [...database.rows<[string]>(definitions)].map(([text]) =>
    raw(text.replace(/\(.*/s, (columns) => columns.replaceAll(from.text, to.text))),
  );
  database.run(sql`ALTER TABLE ${table.sql} RENAME TO _copied`);
  database.run(created as Sql);
  database.run(sql`INSERT INTO ${table.sql} SELECT * FROM _copied`);
  database.run(raw("DROP TABLE _copied"));
  for (const index of indexes) database.run(index);
}

export function addColumn(database: Database, table: Table, column: Column, name: Sql = column.sql): void {
  const isRowidAlias = ROWID_ALIAS.test(name.text);
  database.run(sql`ALTER TABLE ${table.sql} ADD COLUMN ${definitionOf(column, isRowidAlias ? TEMP_NAME : name)}`);
  if (isRowidAlias) renameByCopy(database, table, TEMP_NAME, name);
}

export function renameColumn(database: Database, table: Table, from: Sql, to: Sql): void {
  if (ROWID_ALIAS.test(from.text) || ROWID_ALIAS.test(to.text)) renameByCopy(database, table, from, to);
  else database.run(sql`ALTER TABLE ${table.sql} RENAME COLUMN ${from} TO ${to}`);
}

export function dropColumn(database: Database, table: Table, name: Sql): void {
  const isRowidAlias = ROWID_ALIAS.test(name.text);
  if (isRowidAlias) renameByCopy(database, table, name, TEMP_NAME);
  database.run(sql`ALTER TABLE ${table.sql} DROP COLUMN ${isRowidAlias ? TEMP_NAME : name}`);
}
