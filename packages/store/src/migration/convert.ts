import { convertValue, type Field } from "@quarters/schema";
import { bind, type Column, decode, encode, selectExact } from "../catalog/column.ts";
import { scan } from "../catalog/scan.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { identifier, type SqlValue, sql } from "../sql/fragment.ts";
import { addColumn, dropColumn, renameColumn } from "./ddl.ts";
import { AffectedRecords, type MigrationReport } from "./report.ts";

const TEMP_COLUMN = identifier("_converted");

/** Converts values for a column, and counts the records on which conversion fails or loses data. */
export class Converter {
  readonly #table: Table;
  readonly #column: Column;
  readonly #failures = new AffectedRecords();
  #losses = 0;

  constructor(table: Table, column: Column) {
    this.#table = table;
    this.#column = column;
  }

  /** Returns the value to store, or undefined if it cannot be converted. */
  convert(id: string, value: unknown, from: Field, isDeclared: boolean): SqlValue | undefined {
    let isLossy = false;
    const onLoss = (): void => {
      isLossy = true;
    };
    const hasRules = this.#table.shape.settings.enabled;
    const converted = convertValue(value, from, this.#column.field, { isDeclared, hasRules, onLoss });
    if (isLossy) this.#losses++;
    if (converted === undefined) this.#failures.add(id);
    return converted === undefined ? undefined : encode(this.#column.storage, converted);
  }

  reportTo(report: MigrationReport): void {
    const [{ name, field }, entity] = [this.#column, this.#table.entity.name];
    report.addViolation(
      this.#table,
      name,
      "type",
      `would hold a value that does not fit the new ${field.type} field`,
      this.#failures,
    );
    const description = `Drop the members that ${entity}.${name} no longer has`;
    report.addDataLoss(this.#losses, { type: "dropMembers", entity, field: name, description });
  }
}

/** Rewrites a column's values for its new type. The table and the column have their new names already. */
export function convertColumn(
  database: Database,
  report: MigrationReport,
  table: Table,
  before: Column,
  after: Column,
  isDeclared: boolean,
): void {
  const value = sql`t.${after.sql}`;
  if (before.isHashed || after.isHashed) {
    const what =
      'would hold a value, which cannot change between hashed and plain. Keep "hashed" as it was, or add a new field';
    report.addViolation(
      table,
      after.name,
      "hashed",
      what,
      AffectedRecords.of(database, table, sql`${value} IS NOT NULL`),
    );
  }
  // A column of a STRICT table cannot change its type, so values of another type are moved to a new column.
  const isMoved = before.sqlType !== after.sqlType;
  if (isMoved) addColumn(database, table, after, TEMP_COLUMN);
  const converter = new Converter(table, after);
  const selected = [sql`t.${table.id.sql}`, selectExact(before.storage, value)];
  const rows = before.isHashed
    ? []
    : scan<[string, SqlValue]>(database, table.sql, selected, sql`${value} IS NOT NULL`);
  for (const [rid, id, stored] of rows) {
    const converted = converter.convert(id, decode(before.storage, stored), before.field, isDeclared);
    if (after === table.id || (!isMoved && converted === stored)) continue;
    // An unconvertible value is cleared, so that later checks can run. Its error rolls back the whole migration.
    const next = bind(after.storage, converted ?? null);
    database.run(sql`UPDATE ${table.sql} SET ${isMoved ? TEMP_COLUMN : after.sql} = ${next} WHERE _rid = ${rid}`);
  }
  converter.reportTo(report);
  if (!isMoved) return;
  dropColumn(database, table, after.sql);
  renameColumn(database, table, TEMP_COLUMN, after.sql);
}
