import type { CheckNode } from "../model.ts";
import { round } from "./arithmetic.ts";
import { asFloat, coerce, describe } from "./coerce.ts";
import type { Failures } from "./failures.ts";
import type { PgType } from "./pg-types.ts";
import { unsupported } from "./sql-error.ts";
import { columnTerm, integer, isNotNull, isNumber, type Kind, op, type Term, value } from "./term.ts";

/** Formats a value as PostgreSQL does, for the kinds where that can be derived from the stored form. */
export function asText(term: Term): CheckNode {
  const { node, kind } = term;
  if (["quoted", "null", "text", "uuid", "date", "time"].includes(kind)) return node;
  if (kind === "integer") return op("toText", node);
  if (kind === "boolean") return op("case", node, value("true"), op("not", node), value("false"), value(null));
  throw unsupported(`a value of type ${kind} as text`);
}

/** Parses stored text as another kind. Invalid text gives null, and counts as an error. */
function parsed(text: CheckNode, kind: Kind, failures: Failures): Term {
  const isOneOf = (...words: string[]): CheckNode => op("in", op("lower", text), ...words.map(value));
  const [yes, no] = [isOneOf("t", "true", "y", "yes", "on", "1"), isOneOf("f", "false", "n", "no", "off", "0")];
  let node = op("parseNumber", text);
  if (kind === "boolean") node = op("case", yes, value(1), no, value(0), value(null));
  if (kind === "integer") {
    node = op("case", op("glob", text, value("*[.eE]*")), value(null), op("toInteger", node));
  }
  failures.add(op("and", isNotNull(text), op("is", node, value(null))));
  return kind === "float" ? { node: op("toReal", node), kind } : { node, kind };
}

function toNumber(given: Term, kind: Kind, { name, modifiers }: PgType, failures: Failures): Term {
  if (given.kind === "boolean" && kind === "integer") return { node: op("toInteger", given.node), kind };
  let term = given.kind === "text" ? parsed(given.node, kind, failures) : given;
  if (!isNumber(term)) term = coerce(term, kind, `the cast to ${name}`);
  if (kind === "integer") return { ...round(term, 0), kind };
  if (name === "money") return round(term, 2);
  if (name !== "numeric") return { node: asFloat(term), kind: "float" };
  if (modifiers.length > 0) return round(term, modifiers[1] ?? 0);
  return term.kind === "integer" ? { ...term, kind: "numeric" } : term;
}

export function cast(term: Term, type: PgType, failures: Failures): Term {
  if (type.dimensions > 0 || type.name === "citext")
    throw unsupported(`a cast to ${type.dimensions ? "an array" : "citext"}`);
  const kind = type.name === "interval" ? "interval" : columnTerm({ name: "", type: type.fieldType }).kind;
  if (isNumber({ kind })) return toNumber(term, kind, type, failures);
  if (kind === "text") {
    const [max] = type.modifiers;
    return { node: max === undefined ? asText(term) : op("substr", asText(term), integer(1), integer(max)), kind };
  }
  if (term.kind === "text" && kind === "boolean") return parsed(term.node, kind, failures);
  if (term.kind === "text" && kind === "uuid") return { node: op("lower", term.node), kind };
  if (term.kind === "integer" && kind === "boolean") return { node: op("!=", term.node, value(0)), kind };
  if (term.kind === "timestamp" && kind === "date")
    return { node: op("substr", term.node, integer(1), integer(10)), kind };
  const isImplicit = ["quoted", "null", kind].includes(term.kind) || (term.kind === "date" && kind === "timestamp");
  if (!isImplicit) {
    throw unsupported(`a cast from ${describe(term)} to ${type.name}`);
  }
  return coerce(term, kind, "a cast");
}
