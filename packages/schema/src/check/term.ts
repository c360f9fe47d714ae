import { storageOf } from "../field-types/index.ts";
import type { CheckNode, CheckOperator, Field } from "../model.ts";
import { SqlError } from "./sql-error.ts";

/** `quoted` is a string literal and `null` is NULL: both take their kind from their context. */
export type Kind =
  | ("quoted" | "null" | "text" | "uuid" | "boolean" | "integer" | "numeric" | "float")
  | ("date" | "timestamp" | "time" | "interval" | "duration" | "json" | "array");

/**
 * A translated expression and its type. A `numeric` is held as an integer, times ten to the power of `scale`, which
 * makes its arithmetic exact. An `interval` is held as milliseconds.
 */
export interface Term {
  node: CheckNode;
  kind: Kind;
  scale?: number;
}

/** A 64-bit integer holds any number of this many digits. */
export const EXACT_DIGITS = 18;

export const value = (held: string | number | null): CheckNode => ({ value: held });
export const op = (name: CheckOperator, ...args: CheckNode[]): CheckNode => ({ op: name, args });
/** JavaScript numbers reach SQLite as floats, so integers are passed as strings. */
export const integer = (digits: string | number | bigint): CheckNode => op("toInteger", value(String(digits)));
export const powerOfTen = (exponent: number): CheckNode => integer(10n ** BigInt(exponent));
export const booleanTerm = (node: CheckNode): Term => ({ node, kind: "boolean" });
export const isNotNull = (node: CheckNode): CheckNode => op("not", op("is", node, value(null)));

export function isNumber({ kind }: Pick<Term, "kind">): boolean {
  return kind === "integer" || kind === "numeric" || kind === "float";
}

/** The text of a string literal. Any other expression throws. */
export function literalText({ node }: Term, what: string): string {
  if ("value" in node && typeof node.value === "string") return node.value;
  throw new SqlError("unsupported", `must give ${what} as a quoted literal`);
}

export function numberTerm(text: string): Term | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction, exponent] = match;
  const places = (fraction?.length ?? 0) - Number(exponent ?? 0);
  const digits = BigInt(`${sign}${whole}${fraction ?? ""}`) * 10n ** BigInt(Math.max(0, -places));
  if (places > EXACT_DIGITS || BigInt.asIntN(64, digits) !== digits) {
    return { node: op("toReal", value(text)), kind: "float" };
  }
  const kind = fraction === undefined && exponent === undefined ? "integer" : "numeric";
  return { node: integer(digits), kind, scale: Math.max(0, places) };
}

export function columnTerm({ name, type, precision }: Field): Term {
  const node = { column: name };
  const storage = storageOf({ name, type });
  if (storage === "integer" || storage === "bigint") return { node: op("toInteger", node), kind: "integer" };
  if (storage === "boolean") return booleanTerm(node);
  if (storage === "json") return { node, kind: type === "array" || type === "references" ? "array" : "json" };
  if (storage === "real") {
    if (precision === undefined) return { node: op("toReal", node), kind: "float" };
    const scaled = op("toInteger", op("round", op("*", node, powerOfTen(precision))));
    return { node: scaled, kind: "numeric", scale: precision };
  }
  if (type === "uuid") return { node: op("lower", node), kind: "uuid" };
  if (type === "timestamp" || type === "datetime") return { node, kind: "timestamp" };
  return { node, kind: type === "date" || type === "time" || type === "duration" ? type : "text" };
}
