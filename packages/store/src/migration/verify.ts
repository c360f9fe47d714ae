import { formatBytes, LIMITS } from "@quarters/protocol";
import { type Check, type Field, isRelation, isSame, stringifyExact } from "@quarters/schema";
import type { Column } from "../catalog/column.ts";
import { TableRow } from "../catalog/row.ts";
import { scan } from "../catalog/scan.ts";
import type { Table } from "../catalog/table.ts";
import { failsPattern, violatesCheck } from "../check/checks.ts";
import type { Database } from "../sql/database.ts";
import { and, join, type Sql, type SqlValue, sql } from "../sql/fragment.ts";
import { isDangling } from "../write/references.ts";
import { hasDefault } from "./defaults.ts";
import type { KeptTable, Plan } from "./plan.ts";
import { AffectedRecords, type MigrationReport } from "./report.ts";

function narrowsEnum(before: Field | undefined, after: Field): boolean {
  return after.enum !== undefined && !(before?.enum?.every((value) => after.enum?.includes(value)) ?? false);
}

function isOutsideEnum(column: Column, value: Sql): Sql {
  const allowed = sql`(SELECT j.value FROM json_each(${stringifyExact(column.field.enum)}) j)`;
  return sql`${column.storage === "bigint" ? sql`CAST(${value} AS TEXT)` : value} NOT IN ${allowed}`;
}

/** True on a row whose text and JSON values alone exceed the record size limit. */
function isTooLarge(row: TableRow): Sql {
  const long = row.table.fields.filter(({ sqlType }) => sqlType === "TEXT").map((column) => row.value(column));
  const sizes = [...long, sql`${row.alias}._extra`].map((value) => sql`coalesce(length(CAST(${value} AS BLOB)), 0)`);
  return sql`${join(sizes, " + ")} > ${LIMITS.recordBytes}`;
}

/** The stored records that violate a check, including its regular expressions. */
function findCheckViolations(database: Database, table: Table, check: Check): AffectedRecords {
  const row = new TableRow(table);
  const { patterns } = check;
  if (!patterns) return AffectedRecords.of(database, table, violatesCheck(row, check));
  const affected = new AffectedRecords();
  const selected = [row.value(table.id), violatesCheck(row, check)];
  for (const { field } of patterns) selected.push(row.value(table.column(field)));
  for (const [, id, violates, ...texts] of scan<[string, number, ...SqlValue[]]>(database, table.sql, selected)) {
    if (violates || patterns.some((rule, at) => failsPattern(rule, texts[at] ?? null))) affected.add(id);
  }
  return affected;
}

/**
 * Reports the stored records that violate a new or newly enforced rule. Soft-deleted records count too, because they
 * can be restored; only their references are not checked until the restore.
 */
export function verifyTable(database: Database, report: MigrationReport, plan: Plan, kept: KeptTable): void {
  const { before: old, after: table } = kept;
  const row = new TableRow(table);
  const hasRules = table.shape.settings.enabled;
  const check = (name: string, code: string, problem: string, condition: Sql): void =>
    report.addViolation(table, name, code, problem, AffectedRecords.of(database, table, condition));

  for (const { before, after } of kept.columns.slice(1)) {
    if (!after) continue;
    const { name, field } = after;
    const value = row.value(after);
    const isIntact = before?.key === after.key;
    const known = isIntact && old.shape.settings.enabled ? before.field : undefined;
    if (hasRules && field.required && !known?.required) {
      check(name, "required", "would lack this required value. Give them one first", sql`${value} IS NULL`);
    }
    if (hasRules && narrowsEnum(known, field))
      check(name, "enum", "would hold a value outside the enum", isOutsideEnum(after, value));
    if (!isRelation(field)) continue;
    const target = plan.after.target(after);
    if (isIntact && isRelation(before.field) && plan.before.target(before).layout.key === target.layout.key) continue;
    check(
      name,
      "reference",
      `would point at no record of ${target.entity.collection}`,
      and(row.isLive, isDangling(row, after, target)),
    );
  }

  const grows = kept.columns.some(
    ({ before, after }) => after?.sqlType === "TEXT" && (before ? before.key !== after.key : hasDefault(after.field)),
  );
  if (grows) check("", "too_large", `would hold more than ${formatBytes(LIMITS.recordBytes)}`, isTooLarge(row));

  const isRewritten = !isSame(old.entity.fields, table.entity.fields);
  for (const constraint of table.entity.checks) {
    if (!isRewritten && old.entity.checks.some((known) => isSame(known, constraint))) continue;
    report.addViolation(
      table,
      constraint.name,
      "check",
      "would break this check",
      findCheckViolations(database, table, constraint),
    );
  }
}
