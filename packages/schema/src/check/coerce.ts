import type { CheckNode } from "../model.ts";
import { parseDate, parseTime } from "../temporal.ts";
import { booleanOf, durationOf, invalidLiteral, timestampOf } from "./literals.ts";
import { SqlError, unsupported } from "./sql-error.ts";
import { integer, isNumber, type Kind, literalText, numberTerm, op, powerOfTen, type Term, value } from "./term.ts";

const FIXED_DURATION = /^P(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/;
const UNIT_MILLIS = [604_800_000, 86_400_000, 3_600_000, 60_000, 1000];

function millisOf(text: string): number {
  const match = FIXED_DURATION.exec(durationOf(text).slice(0, 100));
  if (!match) throw unsupported(`the interval '${text.slice(0, 80)}'`, "Give it in whole weeks, days or less");
  return UNIT_MILLIS.reduce((sum, unit, at) => sum + unit * Number(match[at + 1] ?? 0), 0);
}

/** Parses a string literal as the kind that its context expects, in that kind's stored form. */
function readQuoted(text: string, kind: Kind): Term {
  const read = (stored: string | undefined): Term => {
    if (stored === undefined) throw invalidLiteral(`a ${kind}`, text);
    return { node: value(stored), kind };
  };
  if (isNumber({ kind })) return numberTerm(text.trim()) ?? read(undefined);
  if (kind === "boolean") return { node: value(Number(booleanOf(text))), kind };
  if (kind === "interval") return { node: integer(millisOf(text)), kind };
  if (kind === "date") return read(parseDate(text));
  if (kind === "time") return read(parseTime(text));
  if (kind === "timestamp") return read(timestampOf(text));
  return read(kind === "uuid" ? text.toLowerCase() : text);
}

export function describe({ kind }: Pick<Term, "kind">): string {
  return kind === "quoted" ? "text" : kind;
}

export function asFloat(term: Term): CheckNode {
  if (term.kind === "float") return term.node;
  return term.scale ? op("/", op("toReal", term.node), powerOfTen(term.scale)) : op("toReal", term.node);
}

/** Converts a term to a kind, where PostgreSQL would do so implicitly. */
export function coerce(term: Term, kind: Kind, usedBy: string): Term {
  if (term.kind === kind) return term;
  if (term.kind === "quoted" && (kind === "json" || kind === "array")) throw unsupported(`a literal as ${kind}`);
  if (term.kind === "quoted") return readQuoted(literalText(term, "a value"), kind);
  if (term.kind === "null" || (term.kind === "uuid" && kind === "text")) return { node: term.node, kind };
  if (isNumber(term) && kind === "float") return { node: asFloat(term), kind };
  if (term.kind === "date" && kind === "timestamp") return { node: op("||", term.node, value("T00:00:00.000Z")), kind };
  throw new SqlError("type", `gives ${usedBy} a value of type ${describe(term)} where ${kind} is needed`);
}

export function asNumber(term: Term, usedBy: string): Term {
  return isNumber(term) ? term : coerce(term, "numeric", usedBy);
}

function rescale(term: Term, scale: number): CheckNode {
  const more = scale - (term.scale ?? 0);
  return more === 0 ? term.node : op("*", term.node, powerOfTen(more));
}

/** Terms of one type, and that type. */
export interface Unified extends Omit<Term, "node"> {
  nodes: CheckNode[];
}

/** Converts terms that are compared, or are alternatives for one value, to a common type. */
export function unify(terms: Term[], usedBy: string): Unified {
  const kinds = terms.map(({ kind }) => kind).filter((kind) => kind !== "quoted" && kind !== "null");
  let kind: Kind = kinds[0] ?? (terms.some((term) => term.kind === "quoted") ? "text" : "null");
  if (isNumber({ kind })) {
    const numbers = terms.map((term) => (term.kind === "null" ? { ...term, kind } : asNumber(term, usedBy)));
    if (numbers.some((term) => term.kind === "float")) return { kind: "float", nodes: numbers.map(asFloat) };
    const scale = Math.max(...numbers.map((term) => term.scale ?? 0));
    kind = numbers.every((term) => term.kind === "integer") ? "integer" : "numeric";
    return { kind, scale, nodes: numbers.map((term) => rescale(term, scale)) };
  }
  if (kind === "date" && kinds.includes("timestamp")) kind = "timestamp";
  if (kind === "uuid" && kinds.includes("text")) kind = "text";
  return { kind, nodes: terms.map((term) => coerce(term, kind, usedBy).node) };
}

/** Like {@link unify}, for values whose stored forms sort in the same order as the values. */
export function comparable(terms: Term[], usedBy: string): Unified {
  const unified = unify(terms, usedBy);
  const { kind } = unified;
  if (kind !== "json" && kind !== "array" && kind !== "duration") return unified;
  throw unsupported(
    `${usedBy} on a value of type ${kind}`,
    kind === "duration" ? "" : "Compare its length or a member",
  );
}
