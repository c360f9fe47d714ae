import type { Field } from "../model.ts";
import { array } from "./array.ts";
import { bigint } from "./bigint.ts";
import { boolean } from "./boolean.ts";
import { decimal } from "./decimal.ts";
import { enumeration } from "./enum.ts";
import type { FieldType, Storage } from "./field-type.ts";
import { file } from "./file.ts";
import { email, phone, url, uuid } from "./formatted-text.ts";
import { geolocation } from "./geolocation.ts";
import { integer } from "./integer.ts";
import { json } from "./json.ts";
import { object } from "./object.ts";
import { reference, references } from "./reference.ts";
import { text } from "./text.ts";
import { date, duration, time, timestamp } from "./time.ts";

export const FIELD_TYPE_NAMES = [
  "text",
  "string",
  "varchar",
  "email",
  "url",
  "phone",
  "uuid",
  "enum",
  "integer",
  "bigint",
  "decimal",
  "boolean",
  "timestamp",
  "datetime",
  "date",
  "time",
  "duration",
  "json",
  "jsonb",
  "array",
  "object",
  "geolocation",
  "reference",
  "references",
  "file",
] as const;
export type FieldTypeName = (typeof FIELD_TYPE_NAMES)[number];

/** Every field type by name. Names that share an entry are aliases of one type. */
export const FIELD_TYPES: Record<FieldTypeName, FieldType> = {
  text,
  string: text,
  varchar: text,
  email,
  url,
  phone,
  uuid,
  enum: enumeration,
  integer,
  bigint,
  decimal,
  boolean,
  timestamp,
  datetime: timestamp,
  date,
  time,
  duration,
  json,
  jsonb: json,
  array,
  object,
  geolocation,
  reference,
  references,
  file,
};

/** How a field's values are held in SQLite. */
export function storageOf(field: Field): Storage {
  return FIELD_TYPES[field.type].storage;
}

/** True for a field that is stored as a hash and never read back. */
export function isHashed(field: Field): boolean {
  if (FIELD_TYPES[field.type] !== text) return false;
  return field.hashed ?? (field.preset === "password" || field.name.toLowerCase() === "password");
}

/** True for a field whose equality, uniqueness and order ignore ASCII case. */
export function isCaseInsensitive(field: Field): boolean {
  return field.caseInsensitive ?? (field.type === "email" || field.type === "uuid" || field.preset === "email");
}

/** True for `reference` and `references`. */
export function isRelation(field: Field): boolean {
  return field.type === "reference" || field.type === "references";
}
