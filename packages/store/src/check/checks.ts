import type { FieldError } from "@quarters/protocol";
import { type Check, type CheckNode, type CheckPattern, compilePattern, type Pattern } from "@quarters/schema";
import type { Row, StoredRow } from "../catalog/row.ts";
import { foldCase } from "../filter/case-fold.ts";
import type { Database } from "../sql/database.ts";
import { NULL, type Sql, type SqlValue, sql } from "../sql/fragment.ts";
import { OPERATORS } from "./operators.ts";

/** Matcher steps allowed on top of a match's own allowance. Kept small, because each record of a batch gets them. */
const EXTRA_STEPS = 20_000;

/** Keyed by the schema's own object, so that compiled patterns are garbage-collected with their schema. */
const compiled = new WeakMap<CheckPattern, Pattern>();

/** Whether a stored value fails a check's regular expression. A match that runs out of steps fails. */
export function failsPattern(rule: CheckPattern, stored: SqlValue): boolean {
  if (stored === null) return false;
  const pattern = compiled.get(rule) ?? compilePattern(rule.source);
  compiled.set(rule, pattern);
  return pattern.test(String(stored), { steps: EXTRA_STEPS }) !== !rule.negated;
}

/** Compiles a check's expression tree to SQL. Literals are bound, and column names are resolved in the row's table. */
function compileCheckNode(row: Row, node: CheckNode): Sql {
  if ("column" in node) return row.value(row.table.column(node.column));
  if ("value" in node) return node.value === null ? NULL : sql`${node.value}`;
  const args = node.args.map((argument) => compileCheckNode(row, argument));
  const [first = NULL, second = NULL] = args;
  if (node.op !== "foldedGlob") return OPERATORS[node.op](first, second, args);
  const folded = foldCase(first, String(second.values[0]));
  return sql`(${folded.value} GLOB ${folded.text})`;
}

/** True (1) on a row where the check's condition is false; null passes. SQL cannot evaluate the check's `patterns`. */
export function violatesCheck(row: Row, check: Check): Sql {
  return sql`(${compileCheckNode(row, check.condition)} IS 0)`;
}

/** For each CHECK constraint that the row violates, an error on each field that the constraint reads. */
export function checkViolations(database: Database, row: StoredRow): FieldError[] {
  return row.table.entity.checks.flatMap((check) => {
    const isUnmatched = check.patterns?.some((rule) => failsPattern(rule, row.get(rule.field)));
    if (!isUnmatched && !database.holds(violatesCheck(row, check))) return [];
    const message = `The check ${check.name} is not met${check.description ? `: ${check.description}` : ""}`;
    return (check.fields.length > 0 ? check.fields : [""]).map((field) => ({ field, code: "check", message }));
  });
}
