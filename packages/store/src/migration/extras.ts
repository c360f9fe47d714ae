// With `strictMode` off, records keep undeclared fields ("extras"). A new column may have the same name as one.
import { parseExact } from "@quarters/protocol";
import { bind, type Column } from "../catalog/column.ts";
import { scan } from "../catalog/scan.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { type Sql, sql } from "../sql/fragment.ts";
import { Converter } from "./convert.ts";
import { AffectedRecords, type MigrationReport } from "./report.ts";

function hasExtra({ name }: Column): Sql {
  return sql`t._extra ->> ${`$.${name}`} IS NOT NULL`;
}

function removeExtra(database: Database, table: Table, { name }: Column): void {
  const path = `$.${name}`;
  database.run(
    sql`UPDATE ${table.sql} SET _extra = nullif(json_remove(_extra, ${path}), '{}') WHERE json_type(_extra, ${path}) IS NOT NULL`,
  );
}

/** Moves the extras that have a new field's name into that field's column. */
export function moveExtrasToColumn(database: Database, report: MigrationReport, table: Table, column: Column): void {
  if (column.isHashed) {
    const what = "would hold it as a plain member, which cannot be hashed in place. Use another name";
    report.addViolation(table, column.name, "hashed", what, AffectedRecords.of(database, table, hasExtra(column)));
    removeExtra(database, table, column);
    return;
  }
  const converter = new Converter(table, column);
  const selected = [sql`t.${table.id.sql}`, sql`t._extra -> ${`$.${column.name}`}`];
  for (const [rid, id, json] of scan<[string, string]>(database, table.sql, selected, hasExtra(column))) {
    const stored = converter.convert(id, parseExact(json), { name: column.name, type: "json" }, false) ?? null;
    database.run(sql`UPDATE ${table.sql} SET ${column.sql} = ${bind(column.storage, stored)} WHERE _rid = ${rid}`);
  }
  converter.reportTo(report);
  removeExtra(database, table, column);
}

/** Drops the extras whose name is now taken by a column that has its own values. */
export function dropShadowedExtras(database: Database, report: MigrationReport, table: Table, column: Column): void {
  const [entity, field] = [table.entity.name, column.name];
  const description = `Drop the undeclared member ${field} of ${entity}, whose name is now taken`;
  report.addDataLoss(AffectedRecords.of(database, table, hasExtra(column)).count, {
    type: "dropMembers",
    entity,
    field,
    description,
  });
  removeExtra(database, table, column);
}
