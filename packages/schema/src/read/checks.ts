import { compileCheck } from "../check/compile.ts";
import { parseExpression } from "../check/parse.ts";
import { attempt } from "../check/sql-error.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import type { Check, Field } from "../model.ts";
import { compact, isObject } from "../values.ts";
import { checkDistinct, type Input } from "./input.ts";

/**
 * The name that PostgreSQL would generate: the table, the column if there is only one, "check", and a number if needed.
 */
function defaultName(collection: string, fields: string[], taken: Set<string>): string {
  const stem = fields.length === 1 ? `${collection}_${fields[0]}` : collection;
  for (let number = 0; ; number++) {
    const ending = `_check${number || ""}`;
    const name = stem.slice(0, SCHEMA_LIMITS.nameLength - ending.length) + ending;
    if (!taken.has(name.toLowerCase())) return name;
  }
}

/** Reads an entity's CHECK constraints: expressions, or `{name?, expression, description?}`. */
export function readChecks(input: Input, collection: string, columns: Field[]): Check[] {
  const named: [string, Input][] = [];
  const read = input.list(SCHEMA_LIMITS.checks).flatMap((item) => {
    const isLong = isObject(item.value) && item.object(["name", "expression", "description"]);
    const source = isLong ? item.get("expression").required() : item;
    const name = item.get("name").text(SCHEMA_LIMITS.nameLength) || undefined;
    if (name) named.push([name, item.get("name")]);
    const description = item.get("description").text();
    const expression = source.text();
    if (expression === undefined) return [];
    const compiled = attempt(source, () => compileCheck(parseExpression(source, expression), collection, columns));
    return compiled ? [{ name, expression, description, ...compiled }] : [];
  });
  checkDistinct(named, "check name");
  const taken = new Set(named.map(([name]) => name.toLowerCase()));
  return read.map((check) => {
    const name = check.name ?? defaultName(collection, check.fields, taken);
    taken.add(name.toLowerCase());
    return compact({ ...check, name });
  });
}
