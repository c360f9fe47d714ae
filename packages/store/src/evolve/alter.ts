import { defaultOf, needsConversion } from "@quarters/schema";
import { bind, type Column, encode } from "../catalog/column.ts";
import { scan } from "../catalog/scan.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { raw, type Sql, sql, TRUE } from "../sql/fragment.ts";
import { convertColumn } from "./convert.ts";
import { definitionOf, renameAll } from "./ddl.ts";
import { adoptExtras, displaceExtras } from "./extras.ts";
import type { KeptTable } from "./plan.ts";
import type { Report } from "./report.ts";

function asTimestamp(milliseconds: Sql): Sql {
  return sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${milliseconds} / 1000.0, 'unixepoch')`;
}

export function countRows(database: Database, table: Sql, condition: Sql = TRUE): number {
  return database.value<number>(sql`SELECT count(*) FROM ${table} t WHERE ${condition}`) ?? 0;
}

/** The built-in columns of one table that the other lacks. */
function builtinsOnlyIn(table: Table, other: Table): Column[] {
  const builtins = table.columns.slice(table.fields.length + 1);
  return builtins.filter(({ key }) => !other.columns.some((column) => column.key === key));
}

function dropColumns(database: Database, report: Report, { before, after, columns }: KeptTable): void {
  const entity = after.entity.name;
  const dropped = columns.flatMap((pair) => (pair.before && !pair.after ? pair.before : []));
  for (const { name, sql: column } of dropped) {
    const count = countRows(database, after.sql, sql`t.${column} IS NOT NULL`);
    report.loses(count, { type: "dropField", entity, field: name, description: `Drop the field ${entity}.${name}` });
  }
  if (before.entity.timestamps && !after.entity.timestamps) {
    report.loses(countRows(database, after.sql), { type: "timestamps", entity, description: "Turn timestamps off" });
  }
  for (const column of [...dropped, ...builtinsOnlyIn(before, after)]) {
    database.run(sql`ALTER TABLE ${after.sql} DROP COLUMN ${column.sql}`);
  }
}

function addField(database: Database, report: Report, table: Table, column: Column): void {
  const { field, storage } = column;
  database.run(sql`ALTER TABLE ${table.sql} ADD COLUMN ${definitionOf(column)}`);
  if (table.layout.hasExtras) adoptExtras(database, report, table, column);
  if (field.default === undefined && !field.autoValue) return;
  const fill = (rows: Sql): void => {
    const value = bind(storage, encode(storage, defaultOf(field)));
    database.run(sql`UPDATE ${table.sql} SET ${column.sql} = ${value} WHERE ${rows} AND ${column.sql} IS NULL`);
  };
  if (field.autoValue !== "uuid") fill(TRUE);
  else for (const [rid] of scan(database, table.sql, [TRUE])) fill(sql`_rid = ${rid}`);
}

function addBuiltins(database: Database, { before, after }: KeptTable): void {
  for (const column of builtinsOnlyIn(after, before)) {
    database.run(sql`ALTER TABLE ${after.sql} ADD COLUMN ${definitionOf(column)}`);
  }
  if (before.entity.timestamps || !after.entity.timestamps) return;
  // A row's `_rid` is the number of the change that created it, so the log knows when that was.
  const created = sql`coalesce((SELECT c.at FROM _changes c WHERE c.seq = _rid), _written)`;
  database.run(
    sql`UPDATE ${after.sql} SET created_at = ${asTimestamp(created)}, updated_at = ${asTimestamp(raw("_written"))}`,
  );
}

/**
 * Brings a table's columns to the new schema, in place. The table has its new name, and no index that is to go.
 * Drops come first, since a table may have only 100 columns.
 */
export function alterTable(database: Database, report: Report, kept: KeptTable): void {
  const { before: old, after: table, columns } = kept;
  dropColumns(database, report, kept);
  renameAll(
    columns.flatMap(({ before, after }) => (before && after ? [[before.name, after.name] as [string, string]] : [])),
    (from, to) => database.run(sql`ALTER TABLE ${table.sql} RENAME COLUMN ${from} TO ${to}`),
  );
  addBuiltins(database, kept);
  const renamed = columns.flatMap(({ before, after }) => (before && after && before.name !== after.name ? after : []));
  for (const column of old.layout.hasExtras ? [...renamed, ...builtinsOnlyIn(table, old)] : []) {
    displaceExtras(database, report, table, column);
  }
  for (const { before, after, isDeclared } of columns) {
    if (!after) continue;
    if (!before) addField(database, report, table, after);
    else if (before.key !== after.key || needsConversion(before.field, after.field)) {
      convertColumn(database, report, table, before, after, isDeclared);
    }
  }
}
