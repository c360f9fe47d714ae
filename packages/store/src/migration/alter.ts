import { needsConversion } from "@quarters/schema";
import type { Column } from "../catalog/column.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { raw, type Sql, sql, TRUE } from "../sql/fragment.ts";
import { convertColumn } from "./convert.ts";
import { addColumn, dropColumn, renameAll, renameColumn } from "./ddl.ts";
import { fillDefault, hasDefault } from "./defaults.ts";
import { dropShadowedExtras, moveExtrasToColumn } from "./extras.ts";
import type { KeptTable } from "./plan.ts";
import type { MigrationReport } from "./report.ts";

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

function dropColumns(database: Database, report: MigrationReport, { before, after, columns }: KeptTable): void {
  const entity = after.entity.name;
  const dropped = columns.flatMap((pair) => (pair.before && !pair.after ? pair.before : []));
  for (const { name, sql: column } of dropped) {
    const count = countRows(database, after.sql, sql`t.${column} IS NOT NULL`);
    report.addDataLoss(count, {
      type: "dropField",
      entity,
      field: name,
      description: `Drop the field ${entity}.${name}`,
    });
  }
  if (before.entity.timestamps && !after.entity.timestamps) {
    report.addDataLoss(countRows(database, after.sql), {
      type: "timestamps",
      entity,
      description: "Turn timestamps off",
    });
  }
  for (const column of [...dropped, ...builtinsOnlyIn(before, after)]) dropColumn(database, after, column.sql);
}

function addField(database: Database, report: MigrationReport, table: Table, column: Column): void {
  addColumn(database, table, column);
  if (table.layout.hasExtras) moveExtrasToColumn(database, report, table, column);
  if (hasDefault(column.field)) fillDefault(database, table, column);
}

function addBuiltins(database: Database, { before, after }: KeptTable): void {
  for (const column of builtinsOnlyIn(after, before)) addColumn(database, after, column);
  if (before.entity.timestamps || !after.entity.timestamps) return;
  // A row's `_rid` is the sequence number of the change that created it, so the log has its creation time.
  const created = sql`coalesce((SELECT c.at FROM _changes c WHERE c.seq = _rid), _written)`;
  database.run(
    sql`UPDATE ${after.sql} SET created_at = ${asTimestamp(created)}, updated_at = ${asTimestamp(raw("_written"))}`,
  );
}

/**
 * Alters a table's columns in place to match the new schema. The table must already have its new name, and obsolete
 * indexes must already be dropped. Columns are dropped first, because a table may have only 100.
 */
export function alterTable(database: Database, report: MigrationReport, tables: KeptTable): void {
  const { before: old, after: table, columns } = tables;
  dropColumns(database, report, tables);
  renameAll(
    columns.flatMap(({ before, after }) => (before && after ? [[before.name, after.name] as [string, string]] : [])),
    (from, to) => renameColumn(database, table, from, to),
  );
  addBuiltins(database, tables);
  const renamed = columns.flatMap(({ before, after }) => (before && after && before.name !== after.name ? after : []));
  for (const column of old.layout.hasExtras ? [...renamed, ...builtinsOnlyIn(table, old)] : []) {
    dropShadowedExtras(database, report, table, column);
  }
  const enablesValidation = table.shape.settings.enabled && !old.shape.settings.enabled;
  for (const { before, after, isDeclared } of columns) {
    if (!after) continue;
    // Conversion is also the step that checks `required` and `enum` inside objects and arrays.
    const hasNewRules = enablesValidation && (after.field.fields ?? after.field.items) !== undefined;
    if (!before) addField(database, report, table, after);
    else if (hasNewRules || before.key !== after.key || needsConversion(before.field, after.field)) {
      convertColumn(database, report, table, before, after, isDeclared);
    }
  }
}
