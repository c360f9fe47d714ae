import { FIELD_TYPE_NAMES, FIELD_TYPES, storageOf } from "../field-types/index.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import type { Field } from "../model.ts";
import { compilePattern, PatternError } from "../pattern/index.ts";
import { PRESET_NAMES } from "../presets/index.ts";
import { compact } from "../values.ts";
import { checkField } from "./field-checks.ts";
import { checkDistinct, type Input } from "./input.ts";

const MAX_TYPES = 100;
const MEDIA_RANGE = /^[a-z\d][\w!#$&^.+-]*\/(\*|[a-z\d][\w!#$&^.+-]*)$/;

/** The media types that a `file` field takes: one, or a list. */
function readAccept(input: Input): string[] | undefined {
  if (!input.isPresent) return undefined;
  const items = typeof input.value === "string" ? [input] : input.list(MAX_TYPES);
  if (Array.isArray(input.value) && items.length === 0) input.fault("required", "must list at least one media type");
  return items.flatMap((item) => {
    const type = item.text(255)?.toLowerCase();
    if (type === undefined || MEDIA_RANGE.test(type)) return type ?? [];
    return item.fault("type", 'must be a media type, such as "application/pdf" or "image/*"') ?? [];
  });
}

/** A tenant config keeps these under `validation`, and an entity document on the field. Both are accepted anywhere. */
const RULE_KEYS = [
  "required",
  "min",
  "max",
  "minLength",
  "maxLength",
  "pattern",
  "preset",
  "enum",
  "values",
  "message",
  "accept",
  "maxSize",
];
const FIELD_KEYS = [
  ...RULE_KEYS,
  ...["name", "type", "description", "validation", "validate", "default", "autoValue", "addedInVersion"],
  ...["unique", "index", "searchable", "caseInsensitive", "hashed"],
  ...["precision", "format", "items", "fields", "entity", "onDelete", "inverse"],
];

/** Finds where an option was written, under any of its aliases. */
export type OptionFinder = (option: keyof Field) => Input;

const ALIASES: Partial<Record<keyof Field, string[]>> = {
  min: ["min", "minLength"],
  max: ["max", "maxLength"],
  enum: ["enum", "values"],
};

function findOptions(input: Input): OptionFinder {
  const rules = input.get("validation");
  rules.object([...RULE_KEYS, "unique"]);
  const found = new Map<string, Input>();
  return (option) => {
    const known = found.get(option);
    if (known) return known;
    const candidates = (ALIASES[option] ?? [option]).flatMap((key) => [input.get(key), rules.get(key)]);
    const [first = input.get(option), second] = candidates.filter((candidate) => candidate.isPresent);
    second?.fault("duplicate", `says again what ${first.path} says. Keep one`);
    found.set(option, first);
    return first;
  };
}

function readPattern(input: Input): string | undefined {
  const source = input.text();
  try {
    if (source !== undefined) compilePattern(source);
    return source;
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return input.fault("pattern", `is not a usable regular expression: ${error.message}`);
  }
}

/** The allowed values of an enum. */
export function readValues(input: Input): (string | number)[] | undefined {
  if (!input.isPresent) return undefined;
  const items = input.list(SCHEMA_LIMITS.enumValues);
  return items.flatMap((item) => (typeof item.value === "string" ? item.text() : item.number()) ?? []);
}

function readValidate(input: Input): Field["validate"] {
  if (!input.object(["regex", "function", "message"])) return undefined;
  return compact({
    regex: readPattern(input.get("regex")),
    function: input.get("function").text(SCHEMA_LIMITS.nameLength),
    message: input.get("message").text(),
  });
}

/** Reads one field. `depth` is 0 for a column, and more inside an object or array. */
function readField(name: string, given: Input, depth: number): Field | undefined {
  if (depth > SCHEMA_LIMITS.fieldDepth) {
    return given.fault("limit", `is nested more than ${SCHEMA_LIMITS.fieldDepth} levels deep`);
  }
  const input = typeof given.value === "string" ? given.withValue({ type: given.value }) : given;
  if (!input.required().object(FIELD_KEYS)) return undefined;
  const option = findOptions(input);
  const type = option("type").required().oneOf(FIELD_TYPE_NAMES, "field type");
  const field = compact<Field>({
    name,
    type: type ?? "json",
    description: option("description").text(),
    required: option("required").boolean() || undefined,
    min: option("min").number(),
    max: option("max").number(),
    pattern: readPattern(option("pattern")),
    preset: option("preset").oneOf(PRESET_NAMES, "preset"),
    enum: readValues(option("enum")),
    message: option("message").text(),
    validate: readValidate(option("validate")),
    default: option("default").value,
    autoValue: option("autoValue").oneOf(["now", "uuid"], "automatic value"),
    unique: option("unique").boolean() || undefined,
    index: option("index").boolean() || undefined,
    searchable: option("searchable").boolean() || undefined,
    caseInsensitive: option("caseInsensitive").boolean(),
    hashed: option("hashed").boolean(),
    precision: option("precision").integer(0, SCHEMA_LIMITS.decimalDigits - 1),
    format: option("format").oneOf(["international", "us"], "phone format"),
    items: option("items").isPresent ? readField("items", option("items"), depth + 1) : undefined,
    fields: option("fields").isPresent ? readFields(option("fields"), depth + 1) : undefined,
    entity: option("entity").text(),
    onDelete: option("onDelete").oneOf(["restrict", "cascade", "setNull"], "action"),
    inverse: option("inverse").name(),
    accept: readAccept(option("accept")),
    maxSize: option("maxSize").integer(1, SCHEMA_LIMITS.fileBytes),
    addedInVersion: option("addedInVersion").text(SCHEMA_LIMITS.nameLength),
  });
  // A field of unknown type is treated as JSON, so that whatever refers to it causes no second error.
  if (!type) return { name, type: "json" };
  if (field.validate?.regex !== undefined && !FIELD_TYPES[type].options.includes("pattern")) {
    option("validate").get("regex").fault("option", `does not apply to a field of type ${type}`);
  }
  for (const bound of [option("min"), option("max")]) {
    if (bound.path.endsWith("Length") && !["text", "json"].includes(storageOf(field))) {
      bound.fault("option", `does not apply to a field of type ${type}. Did you mean "min" or "max"?`);
    }
  }
  return checkField(field, option, depth);
}

/** Reads a map of names to fields. */
export function readFields(input: Input, depth: number, max: number = SCHEMA_LIMITS.fields): Field[] {
  const entries = input.entries(max);
  checkDistinct(entries, "field name");
  return entries.flatMap(([name, field]) => {
    field.withValue(name).name();
    return readField(name, field, depth) ?? [];
  });
}
