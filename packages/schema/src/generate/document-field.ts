import { FIELD_TYPE_NAMES, FIELD_TYPES } from "../field-types/index.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import type { Field } from "../model.ts";
import { PRESET_NAMES } from "../presets/index.ts";
import { definitionRef, described, flag, listOf, NAME, strictObject, text, when } from "./document-parts.ts";
import { arrayOf, type JsonSchema, NUMBER, TEXT } from "./json-schema.ts";

export const TYPE_NAME: JsonSchema = { ...TEXT, enum: FIELD_TYPE_NAMES };
export const VALUES = listOf({ type: ["string", "number"] }, SCHEMA_LIMITS.enumValues);

/** Maps each alias of an option to its name in the model. */
const ALIASES = { minLength: "min", maxLength: "max", values: "enum" } as const;

/** These may appear on the field or under its `validation`. */
const RULES = {
  required: flag("Refuses null and absence"),
  min: described("The least value, length of text or number of items", NUMBER),
  max: described("The greatest value, length of text or number of items", NUMBER),
  minLength: described("The least length of text or number of items", NUMBER),
  maxLength: described("The greatest length of text or number of items", NUMBER),
  pattern: text("A regular expression that the value must match"),
  preset: described("A ready-made rule", { enum: PRESET_NAMES }),
  enum: described("The allowed values", VALUES),
  values: described("The allowed values", VALUES),
  message: text("Replaces the message of each of the field's rules"),
  unique: flag("No two records may have the same value"),
  accept: described("The media types that a file may have, such as image/*", when(TEXT, {}, arrayOf(TEXT))),
  maxSize: described("The most bytes of a file", { type: "integer", minimum: 1, maximum: SCHEMA_LIMITS.fileBytes }),
};

/** Typed so that a new option in the model does not compile until it is described here. */
const OPTIONS: Record<keyof Field | keyof typeof ALIASES | "validation", JsonSchema> = {
  ...RULES,
  name: text("Ignored: a field is named by its key"),
  type: described("What the field holds", TYPE_NAME),
  description: text("A note, shown in listings and generated types"),
  validation: described("The field's rules, which may also stand on the field itself", strictObject(RULES)),
  validate: described(
    "A check of your own",
    strictObject({
      regex: text("A regular expression that the value must match"),
      function: text("The exported function that judges the value"),
      message: text("What a caller is told when the check fails"),
    }),
  ),
  default: described("The value when a create leaves the field out", {}),
  autoValue: described("Generates the value when a create leaves the field out", { enum: ["now", "uuid"] }),
  index: flag("Indexes the field"),
  searchable: flag("Puts the field in the full-text index"),
  caseInsensitive: flag("Equality, uniqueness and order ignore ASCII case"),
  hashed: flag("Stores a hash, and never gives the value back. On by default for passwords"),
  precision: described("The most decimals", { type: "integer", minimum: 0, maximum: SCHEMA_LIMITS.decimalDigits - 1 }),
  format: described("The form of a phone number", { enum: ["international", "us"] }),
  items: described("Each item of an array", definitionRef("field")),
  fields: described("The members of an object", definitionRef("fields")),
  entity: text("The entity that a reference points at"),
  onDelete: described("What becomes of this record when its target is deleted", {
    enum: ["restrict", "cascade", "setNull"],
  }),
  inverse: described("A name for the way back, from the target to these records", NAME),
  addedInVersion: text("A note of the version that added the field"),
};

/** For each type, forbids the options that only other types take. */
function inapplicableOptions(): JsonSchema[] {
  const types = [...new Set(Object.values(FIELD_TYPES))];
  const typed = new Set<string>(types.flatMap(({ options }) => options));
  return types.map((type) => {
    const inapplicable = Object.keys(OPTIONS).filter((key) => {
      const option = (ALIASES as Record<string, string>)[key] ?? key;
      const isLengthOfNumber = key.endsWith("Length") && !["text", "json"].includes(type.storage);
      return isLengthOfNumber || (typed.has(option) && !type.options.includes(option as keyof Field));
    });
    const isSwitch = (key: string): boolean => ["unique", "index", "searchable"].includes(key);
    const properties = Object.fromEntries(inapplicable.map((key) => [key, isSwitch(key) && { const: false }]));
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
  return when(TEXT, TYPE_NAME, { ...strictObject(OPTIONS, ["type"]), allOf: inapplicableOptions() });
}
