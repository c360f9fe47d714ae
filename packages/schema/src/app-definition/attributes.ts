import { parseExpression } from "../check/parse.ts";
import { readPgType } from "../check/pg-types.ts";
import { attempt } from "../check/sql-error.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import { checkDistinct, type Input } from "../read/input.ts";
import type { Warning } from "../read/schema.ts";
import { defaultFor } from "./defaults.ts";
import type { Attribute } from "./draft.ts";
import { fieldOf, idFieldOf, type Warn } from "./field-of.ts";

const KEYS = ["name", "type", "isNullable", "isPrimaryKey", "defaultValue", "description"];
const TYPE_LENGTH = 100;

function readAttribute(input: Input, idName: string, warnings: Warning[]): Attribute | undefined {
  if (!input.object(KEYS)) return undefined;
  const name = input.get("name").required().name();
  const isId = name === idName;
  const [typeInput, defaultInput] = [input.get("type").required(), input.get("defaultValue")];
  const warn: Warn = (code, message) => warnings.push({ code, message: `${input.path} (${name}) ${message}` });
  const written = typeInput.text(TYPE_LENGTH);
  const type = written === undefined ? undefined : attempt(typeInput, () => readPgType(written));
  const shape = type && attempt(typeInput, () => (isId ? idFieldOf : fieldOf)(type, warn));
  const isBare = typeof defaultInput.value === "number" || typeof defaultInput.value === "boolean";
  const sql = isBare ? String(defaultInput.value) : defaultInput.text();
  const defaults =
    shape && sql ? attempt(defaultInput, () => defaultFor(parseExpression(defaultInput, sql), shape, isId)) : {};
  const field: Attribute["field"] = {
    // An attribute of unknown type is kept, so that whatever refers to it can still be read.
    ...(shape ?? { type: "text" }),
    ...defaults,
    required: input.get("isNullable").boolean() === false,
    description: input.get("description").text(),
  };
  const isPrimaryKey = input.get("isPrimaryKey").boolean() ?? false;
  return name === undefined ? undefined : { name, input, type: shape && type, field, isPrimaryKey };
}

export function readAttributes(input: Input, idName: string, warnings: Warning[]): Attribute[] {
  const attributes = input
    .list(SCHEMA_LIMITS.fields + 1)
    .flatMap((item) => readAttribute(item, idName, warnings) ?? []);
  checkDistinct(
    attributes.map(({ name, input: item }) => [name, item.get("name")]),
    "attribute name",
  );
  const names = attributes.map(({ name }) => name.toLowerCase());
  return attributes.filter(({ name }, at) => names.indexOf(name.toLowerCase()) === at);
}
