import type { FieldError } from "@quarters/protocol";
import type { Check } from "@quarters/schema";
import type { Row, StoredRow } from "../catalog/row.ts";
import type { Database } from "../sql/database.ts";
import { type Sql, sql } from "../sql/fragment.ts";
import { compileCondition } from "./condition.ts";
import { failsPattern } from "./patterns.ts";

/** True (1) on a row where the check's condition is false; null passes. SQL cannot judge the check's `patterns`. */
export function breaksCheck(row: Row, check: Check): Sql {
  return sql`(${compileCondition(row, check.condition)} IS 0)`;
}

/** For each CHECK constraint that the row breaks, a fault on each field that it reads. */
export function brokenChecks(database: Database, row: StoredRow): FieldError[] {
  return row.table.entity.checks.flatMap((check) => {
    const isUnmatched = check.patterns?.some((rule) => failsPattern(rule, row.get(rule.field)));
    if (!isUnmatched && !database.holds(breaksCheck(row, check))) return [];
    const message = `The check ${check.name} is not met${check.description ? `: ${check.description}` : ""}`;
    return (check.fields.length > 0 ? check.fields : [""]).map((field) => ({ field, code: "check", message }));
  });
}
