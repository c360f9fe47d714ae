import type { CheckOperator } from "@quarters/schema";
import { and, join, or, raw, type Sql, sql } from "../sql/fragment.ts";

type Operator = (first: Sql, second: Sql, all: Sql[]) => Sql;

function infix(sign: string): Operator {
  return (_first, _second, all) => sql`(${join(all, ` ${sign} `)})`;
}

function call(name: string): Operator {
  return (_first, _second, all) => sql`${raw(name)}(${join(all)})`;
}

/** Uses the aggregate, which skips nulls as PostgreSQL does. SQLite's multi-argument function would return null. */
function minOrMax(name: string): Operator {
  return (_first, _second, all) => sql`(SELECT ${raw(name)}(column1) FROM (VALUES (${join(all, "), (")})))`;
}

/** Binds a value to the name `v`, so that nested operators which use it twice do not double the SQL at each level. */
function withValue(value: Sql, body: Sql): Sql {
  return sql`(SELECT ${body} FROM (SELECT ${value} AS v))`;
}

function caseExpression(all: Sql[]): Sql {
  const parts = all.map((part, at) => sql`${raw(at === all.length - 1 ? "ELSE" : at % 2 ? "THEN" : "WHEN")} ${part}`);
  return sql`(CASE ${join(parts, " ")} END)`;
}

/** The SQLite translation of each check operator. All of them keep SQL's three-valued logic. */
export const OPERATORS: Record<Exclude<CheckOperator, "foldedGlob">, Operator> = {
  and: (_first, _second, all) => and(...all),
  or: (_first, _second, all) => or(...all),
  not: (operand) => sql`(NOT ${operand})`,
  is: infix("IS"),
  in: (subject, _second, all) => sql`(${subject} IN (${join(all.slice(1))}))`,
  case: (_first, _second, all) => caseExpression(all),
  coalesce: call("coalesce"),
  nullif: call("nullif"),
  greatest: minOrMax("max"),
  least: minOrMax("min"),
  "=": infix("="),
  "!=": infix("!="),
  "<": infix("<"),
  "<=": infix("<="),
  ">": infix(">"),
  ">=": infix(">="),
  "+": infix("+"),
  "-": infix("-"),
  "*": infix("*"),
  "/": infix("/"),
  "%": infix("%"),
  // SQLite's own abs raises an error on the lowest 64-bit integer.
  abs: (number) => withValue(number, sql`max(v, -v)`),
  round: call("round"),
  roundTo: (number, unit) => withValue(number, sql`(v + sign(v) * (${unit} / 2)) / ${unit}`),
  toInteger: (operand) => sql`CAST(${operand} AS INTEGER)`,
  toReal: (operand) => sql`CAST(${operand} AS REAL)`,
  toText: (operand) => sql`CAST(${operand} AS TEXT)`,
  // In a comparison with a number, SQLite converts text only if the entire text is numeric.
  parseNumber: (text) => withValue(text, sql`CASE WHEN CAST(v AS NUMERIC) = v THEN CAST(v AS NUMERIC) END`),
  toMillis: (instant) => sql`CAST(round(unixepoch(${instant}, 'subsec') * 1000) AS INTEGER)`,
  formatMillis: (format, millis) => sql`strftime(${format}, ${millis} / 1000.0, 'unixepoch')`,
  "||": infix("||"),
  length: call("length"),
  lower: call("lower"),
  upper: call("upper"),
  trim: call("trim"),
  ltrim: call("ltrim"),
  rtrim: call("rtrim"),
  substr: call("substr"),
  instr: call("instr"),
  hasNul: (text) => sql`(instr(${text}, char(0)) > 0)`,
  glob: infix("GLOB"),
  member: infix("->"),
  jsonText: (json) =>
    withValue(json, sql`CASE json_type(v) WHEN 'text' THEN v ->> '$' WHEN 'null' THEN NULL ELSE v END`),
  jsonType: (json) => sql`(CASE coalesce(json_type(${json}), '') WHEN 'object' THEN 'object' WHEN 'array' THEN 'array'
    WHEN 'text' THEN 'string' WHEN 'integer' THEN 'number' WHEN 'real' THEN 'number' WHEN 'null' THEN 'null'
    WHEN '' THEN NULL ELSE 'boolean' END)`,
  jsonLength: call("json_array_length"),
  jsonHas: (json, key) => sql`(SELECT CASE WHEN v || k IS NOT NULL THEN EXISTS (SELECT 1 FROM json_each(v) e
    WHERE CASE WHEN typeof(e.key) = 'text' THEN e.key WHEN e.type = 'text' THEN e.atom END = k) END
    FROM (SELECT ${json} AS v, ${key} AS k))`,
};
