import type { Expr } from "pgsql-ast-parser";
import { booleanOf, durationOf, invalidLiteral, itemsOf, timestampOf } from "../check/literals.ts";
import { digitsOf, type Parsed } from "../check/parse.ts";
import { castTarget } from "../check/pg-types.ts";
import { SqlError, unsupported } from "../check/sql-error.ts";
import { numberTerm } from "../check/term.ts";
import { storageOf } from "../field-types/index.ts";
import type { Field } from "../model.ts";
import type { FieldShape } from "./draft.ts";

const ADVICE = "A default is a literal, gen_random_uuid(), now(), CURRENT_DATE or CURRENT_TIME";
const UUIDS = ["gen_random_uuid", "uuid_generate_v4", "uuidv4"];
const NOW = /^(now|(current|transaction|statement|clock)_timestamp|localtimestamp)$/;

function isUtc(node: Expr | undefined): boolean {
  const zone = node?.type === "cast" ? node.operand : node;
  return zone?.type === "string" && zone.value.toLowerCase() === "utc";
}

/** The name of the function that an expression calls, through casts and conversions to UTC. */
function calledName(node: Expr): string | undefined {
  if (node.type === "cast") {
    const name = calledName(node.operand);
    return NOW.test(name ?? "") && castTarget(node.to).name === "date" ? "current_date" : name;
  }
  if (node.type === "binary" && node.op === "AT TIME ZONE" && isUtc(node.right)) return calledName(node.left);
  if (node.type !== "call") return node.type === "keyword" ? node.keyword : undefined;
  const [zone, instant] = node.args;
  return node.function.name === "timezone" && instant && isUtc(zone) ? calledName(instant) : node.function.name;
}

function autoValueOf(name: string, { type }: FieldShape): Field["autoValue"] {
  const isUuid = UUIDS.includes(name);
  let fitting: string[];
  if (isUuid) fitting = ["text", "uuid"];
  else if (NOW.test(name)) fitting = ["timestamp", "date", "time"];
  else if (name === "current_date") fitting = ["date"];
  else if (name === "current_time" || name === "localtime") fitting = ["time"];
  else throw unsupported(`${name.slice(0, 80)}()`, ADVICE);
  if (fitting.includes(type)) return isUuid ? "uuid" : "now";
  throw new SqlError("type", `uses ${name}, which can fill only a column of type ${fitting.join(" or ")}`);
}

/** A literal's text as a value of the field's type. The schema reader checks it against the field afterwards. */
function valueFrom(text: string, field: FieldShape): unknown {
  const storage = storageOf({ name: "", ...field });
  if (field.items) return itemsOf(text).map((item) => valueFrom(item, field.items as Field));
  if (storage === "boolean") return booleanOf(text);
  if (storage === "integer" || storage === "real") return numberTerm(text) ? Number(text) : text;
  if (field.type === "timestamp") return timestampOf(text) ?? text;
  if (field.type === "duration") return durationOf(text);
  if (storage !== "json") return text;
  try {
    return JSON.parse(text);
  } catch {
    throw invalidLiteral("JSON", text);
  }
}

function literalOf(node: Expr, field: FieldShape, parsed: Parsed): unknown {
  const isSigned = node.type === "unary" && (node.op === "-" || node.op === "+");
  const digits = digitsOf(isSigned ? node.operand : node, parsed);
  if (digits !== undefined) return valueFrom(isSigned && node.op === "-" ? `-${digits}` : digits, field);
  if (node.type === "null") return undefined;
  if (node.type === "string" || node.type === "boolean") return valueFrom(String(node.value), field);
  if (node.type === "array" && field.items)
    return node.expressions.map((item) => literalOf(item, field.items as Field, parsed));
  if (node.type === "cast") {
    const { name, fieldType } = castTarget(node.to);
    const value = literalOf(node.operand, field, parsed);
    const wouldRound = ["integer", "bigint"].includes(fieldType) && typeof value === "number" && value % 1 !== 0;
    if (wouldRound) throw unsupported(`a cast that rounds to ${name}`, "Write the rounded value");
    return value;
  }
  if (node.type === "ref") throw unsupported(`the name ${node.name}`, `Text needs quotes: '${node.name}'`);
  throw unsupported(
    "op" in node ? `the operator ${node.op}` : (calledName(node) ?? `a ${node.type} expression`),
    ADVICE,
  );
}

/** What a default expression adds to its field. */
export function defaultFor(parsed: Parsed, field: FieldShape, isId: boolean): Pick<Field, "default" | "autoValue"> {
  const name = calledName(parsed.tree);
  // An id is generated anyway.
  if (isId && name === "nextval") return {};
  return name ? { autoValue: autoValueOf(name, field) } : { default: literalOf(parsed.tree, field, parsed) };
}
