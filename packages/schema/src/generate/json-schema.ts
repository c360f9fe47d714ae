import { FIELD_TYPES, isHashed, storageOf } from "../field-types/index.ts";
import type { Field } from "../model.ts";
import { compact } from "../values.ts";
import { type Direction, givenMembers, type Member } from "./outline.ts";

/** A JSON Schema of the 2020-12 draft, which OpenAPI 3.1 uses. */
export type JsonSchema = { [keyword: string]: unknown };

export const TEXT: JsonSchema = { type: "string" };
export const INTEGER: JsonSchema = { type: "integer" };
export const NUMBER: JsonSchema = { type: "number" };
export const BOOLEAN: JsonSchema = { type: "boolean" };
export const ANY_OBJECT: JsonSchema = { type: "object", additionalProperties: true };

const FORMATS: Record<string, string> = {
  email: "email",
  url: "uri",
  uuid: "uuid",
  date: "date",
  duration: "duration",
  timestamp: "date-time",
  datetime: "date-time",
};

/** An object. A member whose name ends in `?` may be left out. */
export function objectOf(members: Record<string, JsonSchema>): JsonSchema {
  const properties = Object.fromEntries(
    Object.entries(members).map(([name, member]) => [name.replace(/\?$/, ""), member]),
  );
  return { type: "object", properties, required: Object.keys(members).filter((name) => !name.endsWith("?")) };
}

export function arrayOf(items: JsonSchema): JsonSchema {
  return { type: "array", items };
}

export function orNull(schema: JsonSchema): JsonSchema {
  if (schema.type === undefined)
    return Object.keys(schema).length === 0 ? schema : { anyOf: [schema, { type: "null" }] };
  return compact({
    ...schema,
    type: [schema.type, "null"].flat(),
    enum: schema.enum && [...(schema.enum as unknown[]), null],
  });
}

export const STORED_FILE = objectOf({ id: TEXT, name: TEXT, type: TEXT, size: INTEGER });

/** Stored values may be older than a rule, so only writes show rules. */
function present(field: Field, direction: Direction): JsonSchema {
  const { min, max, pattern, validate } = direction === "in" ? field : ({} as Partial<Field>);
  const id: JsonSchema = direction === "in" ? { type: ["string", "integer"] } : TEXT;
  // A bound may be any number, and JSON Schema takes only a whole one that is not negative as a length.
  const [least, most] = [min && Math.max(0, Math.ceil(Number(min))), max && Math.max(0, Math.floor(Number(max)))];
  const list = (items: JsonSchema): JsonSchema => ({ ...arrayOf(items), minItems: least, maxItems: most });
  if (field.type === "reference") return id;
  if (field.type === "references") return list(id);
  if (field.type === "array") return list(field.items ? present(field.items, direction) : {});
  if (field.type === "geolocation") return objectOf({ lat: NUMBER, lng: NUMBER });
  if (field.type === "file") return direction === "in" ? { anyOf: [TEXT, STORED_FILE] } : STORED_FILE;
  if (field.type === "object") return field.fields ? membersSchema(givenMembers(field.fields), direction) : ANY_OBJECT;
  const storage = storageOf(field);
  if (storage === "json") return {};
  if (storage === "boolean") return BOOLEAN;
  if (storage === "bigint") return { ...id, pattern: "^[+-]?\\d+$" };
  if (storage !== "text")
    return { ...(storage === "real" ? NUMBER : INTEGER), enum: field.enum, minimum: min, maximum: max };
  const format = isHashed(field) ? "password" : FORMATS[field.type];
  const lengths = FIELD_TYPES[field.type].spell ? {} : { minLength: least, maxLength: most };
  return { ...TEXT, format, enum: field.enum, ...lengths, pattern: portable(pattern ?? validate?.regex) };
}

/** JSON Schema reads a pattern with the `u` flag, and one that fails so would spoil the whole document. */
function portable(pattern: string | undefined): string | undefined {
  try {
    return pattern && new RegExp(pattern, "u") && pattern;
  } catch {
    return undefined;
  }
}

/** The values of a field. Its default is left out, since generators take a member with one to be always there. */
export function fieldSchema(field: Field, direction: Direction): JsonSchema {
  const schema = compact(present(field, direction));
  return compact({ ...(field.required ? schema : orNull(schema)), description: field.description });
}

export function membersSchema(members: Member[], direction: Direction, schemaOf = fieldSchema): JsonSchema {
  return objectOf(
    Object.fromEntries(
      members.map(({ field, isOptional }) => [`${field.name}${isOptional ? "?" : ""}`, schemaOf(field, direction)]),
    ),
  );
}
