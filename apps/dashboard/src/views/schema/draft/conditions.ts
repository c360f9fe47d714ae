import type { FieldTypeName } from "@quarters/schema/core";
import { isObject } from "@quarters/schema/values";
import { readValue, writeValue } from "./values.ts";

/** One line of a permission's `where`: a field, compared with typed text or with one of the caller's claims. */
export interface Condition {
  field: string;
  operator: string;
  /** `value`, `null`, or the name of a claim. */
  source: string;
  text: string;
}

export const OPERATORS: Record<string, string> = {
  eq: "is",
  ne: "is not",
  lt: "is less than",
  lte: "is at most",
  gt: "is more than",
  gte: "is at least",
  contains: "contains",
  startsWith: "starts with",
  endsWith: "ends with",
  has: "has the item",
  in: "is one of",
  nin: "is none of",
};

export const SOURCES: Record<string, string> = {
  value: "the value",
  null: "empty",
  uid: "the caller's id",
  email: "the caller's email",
  role: "the caller's role",
  teams: "the caller's teams",
};

type TypeOf = (field: string) => FieldTypeName;

function operandOf({ field, operator, source, text }: Condition, typeOf: TypeOf): unknown {
  if (source !== "value") return source === "null" ? null : { $auth: source };
  const read = (part: string): unknown => readValue(typeOf(field), part) ?? "";
  return operator === "in" || operator === "nin" ? text.split(",").map((part) => read(part.trim())) : read(text);
}

export function toFilter(conditions: Condition[], typeOf: TypeOf): Record<string, unknown> {
  const tests = conditions.map((condition): [string, unknown] => {
    const operand = operandOf(condition, typeOf);
    return [condition.field, condition.operator === "eq" ? operand : { [condition.operator]: operand }];
  });
  const isDistinct = new Set(conditions.map(({ field }) => field)).size === conditions.length;
  return isDistinct ? Object.fromEntries(tests) : { $and: tests.map((test) => Object.fromEntries([test])) };
}

/** Converts a filter to conditions, or returns undefined if they cannot express it exactly. */
export function toConditions(where: Record<string, unknown>, typeOf: TypeOf): Condition[] | undefined {
  const parts: unknown[] = Array.isArray(where.$and) ? where.$and : [where];
  const conditions = parts
    .flatMap((part) => Object.entries(part ?? {}))
    .map(([field, test]): Condition => {
      const [operator, operand] = (isObject(test) && !("$auth" in test) && Object.entries(test)[0]) || ["eq", test];
      const source = operand === null ? "null" : isObject(operand) ? writeValue(operand.$auth) : "value";
      const text = source === "value" ? [operand].flat().map(writeValue).join(", ") : "";
      return { field, operator, source, text };
    });
  const isKnown = conditions.every(
    ({ field, operator, source }) =>
      !field.startsWith("$") && Object.hasOwn(OPERATORS, operator) && Object.hasOwn(SOURCES, source),
  );
  return isKnown && writeValue(toFilter(conditions, typeOf)) === writeValue(where) ? conditions : undefined;
}

export function describeFilter(where: Record<string, unknown>, typeOf: TypeOf): string {
  const lines = toConditions(where, typeOf)?.map(
    ({ field, operator, source, text }) =>
      `${field} ${OPERATORS[operator]} ${source === "value" ? text : SOURCES[source]}`,
  );
  return lines?.join(" and ") || writeValue(where);
}
