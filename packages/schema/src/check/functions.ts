import type { CheckNode, CheckOperator } from "../model.ts";
import { suggest } from "../suggest.ts";
import { own } from "../values.ts";
import { round } from "./arithmetic.ts";
import { asNumber, coerce, comparable, unify } from "./coerce.ts";
import type { Failures } from "./failures.ts";
import { SqlError, unsupported } from "./sql-error.ts";
import { integer, isNotNull, type Kind, op, type Term, value } from "./term.ts";

/** SQLite's limit on a function's arguments. */
const MAX_ARGUMENTS = 32;
const VOLATILE = /^(now|random|gen_random_uuid|uuid_generate_v4|age|\w+_timestamp|current_\w+|localtime\w*)$/;
const DATE_PARTS: Record<string, string> = { year: "%Y", month: "%m", day: "%d", dow: "%w", hour: "%H", minute: "%M" };

type Arguments = [Term, ...Term[]];
type Definition = [min: number, max: number, translate: (args: Arguments, name: string, failures: Failures) => Term];

/** A function whose arguments are of fixed kinds. */
function fixed(operator: CheckOperator, kind: Kind, takes: Kind[], min = takes.length): Definition {
  const nodes = (args: Term[], name: string): CheckNode[] =>
    args.map((term, at) => coerce(term, takes[at] as Kind, name).node);
  return [min, takes.length, (args, name) => ({ node: op(operator, ...nodes(args, name)), kind })];
}

/** A function that returns one of its arguments. */
function choosing(operator: CheckOperator, min: number, max: number, unifyArgs = comparable): Definition {
  const translate = (args: Term[], name: string): Term => {
    const { nodes, ...type } = unifyArgs(args, name);
    return { node: nodes.length === 1 ? (nodes[0] as CheckNode) : op(operator, ...nodes), ...type };
  };
  return [min, max, translate];
}

function counting(test: (node: CheckNode) => CheckNode): Definition {
  return [1, MAX_ARGUMENTS, (args) => ({ node: op("+", ...args.map(({ node }) => test(node))), kind: "integer" })];
}

function wholeLiteral({ node, kind }: Term, name: string): number {
  const digits = kind === "integer" && "op" in node && node.op === "toInteger" ? node.args[0] : undefined;
  if (digits && "value" in digits && Number(digits.value) >= 0) return Number(digits.value);
  throw new SqlError("unsupported", `must give ${name} a literal whole number as its second argument`);
}

function arrayLength([array, dimension]: Arguments, name: string): Term {
  if (wholeLiteral(dimension as Term, name) !== 1) throw unsupported(`${name} beyond the first dimension`);
  // PostgreSQL's empty array has no dimension, and so no length.
  return { node: op("nullif", op("jsonLength", coerce(array, "array", name).node), value(0)), kind: "integer" };
}

/** SQLite returns 0 for a non-array, where PostgreSQL raises an error. */
function jsonLength([json]: Arguments, name: string, failures: Failures): Term {
  const { node } = coerce(json, "json", name);
  const isArray = op("=", op("jsonType", node), value("array"));
  failures.add(op("not", isArray));
  return { node: op("case", isArray, op("jsonLength", node), value(null)), kind: "integer" };
}

function abs([term]: Arguments, name: string): Term {
  const number = asNumber(term, name);
  return { ...number, node: op("abs", number.node) };
}

const length = fixed("length", "integer", ["text"]);
const trim = fixed("trim", "text", ["text", "text"], 1);
const jsonType = fixed("jsonType", "text", ["json"]);

const FUNCTIONS: Record<string, Definition> = {
  length,
  char_length: length,
  character_length: length,
  lower: fixed("lower", "text", ["text"]),
  upper: fixed("upper", "text", ["text"]),
  trim,
  btrim: trim,
  ltrim: fixed("ltrim", "text", ["text", "text"], 1),
  rtrim: fixed("rtrim", "text", ["text", "text"], 1),
  strpos: fixed("instr", "integer", ["text", "text"]),
  abs: [1, 1, abs],
  round: [1, 2, ([term, places], name) => round(asNumber(term, name), places ? wholeLiteral(places, name) : 0)],
  coalesce: choosing("coalesce", 1, MAX_ARGUMENTS, unify),
  nullif: choosing("nullif", 2, 2),
  greatest: choosing("greatest", 1, MAX_ARGUMENTS),
  least: choosing("least", 1, MAX_ARGUMENTS),
  num_nonnulls: counting(isNotNull),
  num_nulls: counting((node) => op("is", node, value(null))),
  json_typeof: jsonType,
  jsonb_typeof: jsonType,
  json_array_length: [1, 1, jsonLength],
  jsonb_array_length: [1, 1, jsonLength],
  cardinality: fixed("jsonLength", "integer", ["array"]),
  array_length: [2, 2, arrayLength],
};

export function volatileError(what: string): SqlError {
  return unsupported(what, "A check must give the same answer each time");
}

/** Translates a call. The arguments are translated last, so that the error for an unknown function names it. */
export function call(name: string, translateArguments: () => Term[], failures: Failures): Term {
  const definition = own(FUNCTIONS, name);
  if (VOLATILE.test(name)) throw volatileError(`${name}()`);
  if (!definition) throw unsupported(`the function ${name.slice(0, 80)}()`, suggest(name, Object.keys(FUNCTIONS)));
  const [min, max, translate] = definition;
  const args = translateArguments();
  if (args.length >= min && args.length <= max) return translate(args as Arguments, `${name}()`, failures);
  const count = min === max ? min : `${min} to ${max}`;
  throw new SqlError("type", `gives ${name}() ${args.length} arguments, and it takes ${count}`);
}

export function extract(part: string, from: Term): Term {
  const format = own(DATE_PARTS, part);
  if (!format) throw unsupported(`EXTRACT(${part})`, suggest(part, Object.keys(DATE_PARTS)));
  const instant = from.kind === "time" && /[HM]/.test(format) ? from : coerce(from, "timestamp", "EXTRACT");
  return { node: op("toInteger", op("formatMillis", value(format), op("toMillis", instant.node))), kind: "numeric" };
}

export function member(json: Term, key: string | number, asText: boolean): Term {
  if (typeof key === "string" && /["\\\p{Cc}]/u.test(key)) throw unsupported("a JSON key with a quote or backslash");
  const path = value(typeof key === "string" ? `$."${key}"` : `$[${key}]`);
  const node = op("member", coerce(json, "json", "->").node, path);
  return asText ? { node: op("jsonText", node), kind: "text" } : { node, kind: "json" };
}

export function negate(term: Term): Term {
  const number = term.kind === "interval" ? term : asNumber(term, "-");
  return { ...number, node: op("-", integer(0), number.node) };
}
