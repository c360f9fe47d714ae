import { FIELD_TYPE_NAMES, FIELD_TYPES } from "../field-types/index.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import type { Field } from "../model.ts";
import { PRESET_NAMES } from "../presets/index.ts";
import { about, closed, defined, flag, listOf, NAME, text, when } from "./document-parts.ts";
import { arrayOf, type JsonSchema, NUMBER, TEXT } from "./json-schema.ts";

export const TYPE_NAME: JsonSchema = { ...TEXT, enum: FIELD_TYPE_NAMES };
export const VALUES = listOf({ type: ["string", "number"] }, SCHEMA_LIMITS.enumValues);

/** The model's name for each other spelling of an option. */
const SPELLINGS = { minLength: "min", maxLength: "max", values: "enum" } as const;

/** These stand on the field or under its `validation`. */
const RULES = {
  required: flag("Refuses null and absence"),
  min: about("The least value, length of text or number of items", NUMBER),
  max: about("The greatest value, length of text or number of items", NUMBER),
  minLength: about("The least length of text or number of items", NUMBER),
  maxLength: about("The greatest length of text or number of items", NUMBER),
  pattern: text("A regular expression that the value must match"),
  preset: about("A ready-made rule", { enum: PRESET_NAMES }),
  enum: about("The allowed values", VALUES),
  values: about("The allowed values", VALUES),
  message: text("Replaces the message of each of the field's rules"),
  unique: flag("No two records may have the same value"),
  accept: about("The media types that a file may have, such as image/*", when(TEXT, {}, arrayOf(TEXT))),
  maxSize: about("The most bytes of a file", { type: "integer", minimum: 1, maximum: SCHEMA_LIMITS.fileBytes }),
};

/** An option that the model gains does not compile until it is described here. */
const OPTIONS: Record<keyof Field | keyof typeof SPELLINGS | "validation", JsonSchema> = {
  ...RULES,
  name: text("Ignored: a field is named by its key"),
  type: about("What the field holds", TYPE_NAME),
  description: text("A note, shown in listings and generated types"),
  validation: about("The field's rules, which may also stand on the field itself", closed(RULES)),
  validate: about(
    "A check of your own",
    closed({
      regex: text("A regular expression that the value must match"),
      function: text("The exported function that judges the value"),
      message: text("What a caller is told when the check fails"),
    }),
  ),
  default: about("The value when a create leaves the field out", {}),
  autoValue: about("Generates the value when a create leaves the field out", { enum: ["now", "uuid"] }),
  index: flag("Indexes the field"),
  searchable: flag("Puts the field in the full-text index"),
  caseInsensitive: flag("Equality, uniqueness and order ignore ASCII case"),
  hashed: flag("Stores a hash, and never gives the value back. On by default for passwords"),
  precision: about("The most decimals", { type: "integer", minimum: 0, maximum: SCHEMA_LIMITS.decimalDigits - 1 }),
  format: about("The form of a phone number", { enum: ["international", "us"] }),
  items: about("Each item of an array", defined("field")),
  fields: about("The members of an object", defined("fields")),
  entity: text("The entity that a reference points at"),
  onDelete: about("What becomes of this record when its target is deleted", {
    enum: ["restrict", "cascade", "setNull"],
  }),
  inverse: about("A name for the way back, from the target to these records", NAME),
  addedInVersion: text("A note of the version that added the field"),
};

/** For each type, refuses the options that only other types take. */
function strayOptions(): JsonSchema[] {
  const types = [...new Set(Object.values(FIELD_TYPES))];
  const typed = new Set<string>(types.flatMap(({ options }) => options));
  return types.map((type) => {
    const stray = Object.keys(OPTIONS).filter((key) => {
      const option = (SPELLINGS as Record<string, string>)[key] ?? key;
      const isLengthOfNumber = key.endsWith("Length") && !["text", "json"].includes(type.storage);
      return isLengthOfNumber || (typed.has(option) && !type.options.includes(option as keyof Field));
    });
    const isSwitch = (key: string): boolean => ["unique", "index", "searchable"].includes(key);
    const properties = Object.fromEntries(stray.map((key) => [key, isSwitch(key) && { const: false }]));
    const names = FIELD_TYPE_NAMES.filter((name) => FIELD_TYPES[name] === type);
    return when(
      { properties: { type: { enum: names } }, required: ["type"] },
      {
        properties: { ...properties, validation: { type: "object", properties } },
        required: type.options.includes("entity") ? ["entity"] : [],
      },
    );
  });
}

/** A field: the name of its type, or an object of options. */
export function fieldDocument(): JsonSchema {
  return when(TEXT, TYPE_NAME, { ...closed(OPTIONS, ["type"]), allOf: strayOptions() });
}
