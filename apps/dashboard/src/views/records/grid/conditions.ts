import { type Field, isInstant, isNumber, isScalar, isText } from "../model.ts";
import { parseText } from "../parse-text.ts";

export const OPERATORS = {
  contains: "contains",
  eq: "is",
  ne: "is not",
  startsWith: "starts with",
  endsWith: "ends with",
  gt: ">",
  gte: "≥",
  lt: "<",
  lte: "≤",
  has: "has",
  null: "is null",
  set: "is not null",
} as const;
export type Operator = keyof typeof OPERATORS;

/** One line of the filter builder, with its value as it was typed. */
export interface Condition {
  field: string;
  operator: Operator;
  text: string;
}

export const takesValue = (operator: Operator): boolean => operator !== "null" && operator !== "set";

/** The field that a condition's value belongs to: the field itself, or its list item. */
export function operandOf(field: Field): Field {
  if (field.type === "references") return { ...field, type: "reference" };
  return field.type === "array" ? (field.items ?? { name: field.name, type: "text" }) : field;
}

export function operatorsOf(field: Field): Operator[] {
  const always: Operator[] = ["null", "set"];
  if (isText(field)) return ["contains", "eq", "ne", "startsWith", "endsWith", ...always];
  if (isInstant(field)) return ["gte", "gt", "lte", "lt", "eq", "ne", ...always];
  if (isNumber(field) || ["date", "time"].includes(field.type))
    return ["eq", "ne", "gt", "gte", "lt", "lte", ...always];
  if (isScalar(field)) return ["eq", "ne", ...always];
  return isScalar(operandOf(field)) ? ["has", ...always] : always;
}

/**
 * Converts a condition to a filter. An invalid field or value is sent as it is, so that the server reports the error.
 */
export function filterOf({ field: name, operator, text }: Condition, fields: Field[]): object {
  if (!takesValue(operator)) return { [name]: { [operator === "null" ? "eq" : "ne"]: null } };
  const field = fields.find((candidate) => candidate.name === name);
  const operand = field && operandOf(field);
  return { [name]: { [operator]: operand && isScalar(operand) ? parseText(operand, text) : text } };
}

export function writeCondition({ field, operator, text }: Condition): string {
  return `${field}.${operator}.${text}`;
}

export function readCondition(written: string): Condition[] {
  const [field = "", operator = "", ...rest] = written.split(".");
  return Object.hasOwn(OPERATORS, operator) ? [{ field, operator: operator as Operator, text: rest.join(".") }] : [];
}
