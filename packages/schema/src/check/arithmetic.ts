import { asFloat, asNumber, coerce, describe, unify } from "./coerce.ts";
import type { Failures } from "./failures.ts";
import { unsupported } from "./sql-error.ts";
import { EXACT_DIGITS, integer, isNotNull, op, powerOfTen, type Term, value } from "./term.ts";

const DAY = integer(86_400_000);
const DATE = "%Y-%m-%d";
const TIMESTAMP = "%Y-%m-%dT%H:%M:%fZ";

export type Arithmetic = "+" | "-" | "*" | "/" | "%";

function isInstant({ kind }: Term): boolean {
  return kind === "date" || kind === "timestamp";
}

function shift(sign: "+" | "-", from: Term, by: Term): Term {
  const start = op("toMillis", from.node);
  if (sign === "-" && (isInstant(by) || by.kind === "quoted")) {
    const other = isInstant(by) ? by : coerce(by, from.kind, sign);
    const span = op("-", start, op("toMillis", other.node));
    const isDays = from.kind === "date" && other.kind === "date";
    return isDays ? { node: op("/", span, DAY), kind: "integer" } : { node: span, kind: "interval" };
  }
  const isDays = from.kind === "date" && by.kind === "integer";
  const millis = isDays ? op("*", by.node, DAY) : coerce(by, "interval", sign).node;
  const node = op("formatMillis", value(isDays ? DATE : TIMESTAMP), op(sign, start, millis));
  return { node, kind: isDays ? "date" : "timestamp" };
}

export function calculate(sign: Arithmetic, left: Term, right: Term, failures: Failures): Term {
  if ((sign === "+" || sign === "-") && isInstant(left)) return shift(sign, left, right);
  if (sign === "+" && isInstant(right)) return shift(sign, right, left);
  const [first, second] = [asNumber(left, sign), asNumber(right, sign)];
  const { nodes, ...type } = unify([first, second], sign);
  if (sign === "/" || sign === "%") failures.add(op("and", op("=", second.node, value(0)), isNotNull(first.node)));
  if (sign === "%" && type.kind === "float") throw unsupported("% on a decimal without a precision");
  if (sign === "/" && type.kind === "numeric") {
    return { node: op("/", ...nodes.map((node) => op("toReal", node))), kind: "float" };
  }
  if (sign !== "*" || type.kind !== "numeric") return { node: op(sign, ...nodes), ...type };
  const scale = (first.scale ?? 0) + (second.scale ?? 0);
  if (scale > EXACT_DIGITS) return { node: op("*", asFloat(first), asFloat(second)), kind: "float" };
  return { node: op("*", first.node, second.node), kind: "numeric", scale };
}

/** Rounds to a number of decimal places, with halves away from zero. */
export function round(term: Term, places: number): Term {
  if (places > EXACT_DIGITS) throw unsupported(`rounding to more than ${EXACT_DIGITS} places`);
  if (term.kind === "float") {
    const node = op("toInteger", op("round", op("*", term.node, powerOfTen(places))));
    return { node, kind: "numeric", scale: places };
  }
  if (term.kind !== "numeric" && term.kind !== "integer") throw unsupported(`rounding of ${describe(term)}`);
  const dropped = (term.scale ?? 0) - places;
  if (dropped <= 0) return { ...term, kind: "numeric" };
  return { node: op("roundTo", term.node, powerOfTen(dropped)), kind: "numeric", scale: places };
}
