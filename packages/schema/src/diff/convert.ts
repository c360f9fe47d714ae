import { itemsOf } from "../field-types/array.ts";
import { FIELD_TYPES, storageOf } from "../field-types/index.ts";
import { DEFAULT_VALIDATION, type Field } from "../model.ts";
import { Checker } from "../validate/checker.ts";
import { defaultOf } from "../validate/defaults.ts";
import { isListed } from "../validate/rules.ts";
import { isObject, isSame, own, setOwn, stringifyExact } from "../values.ts";
import { toContainer, toNumber } from "./parse-text.ts";

const ANY_JSON: Field = { name: "value", type: "json" };
const BOOLEANS = new Map<unknown, boolean>([
  ["true", true],
  ["1", true],
  [1, true],
  ["false", false],
  ["0", false],
  [0, false],
]);
const TYPES_ONLY = { ...DEFAULT_VALIDATION, enabled: false, strictMode: false };

export interface ConvertOptions {
  /** A `changeType` migration names the field, so `"1.50"` may become `1.5`, and an object its JSON text. */
  isDeclared: boolean;
  /** Whether `required` and `enum` apply to the members of objects and arrays. */
  hasRules: boolean;
  /** Called when a member of an object is dropped with its field. */
  onLoss(): void;
}

/** The parts of a field that determine whether stored values are valid for it. */
function typeSignature(field: Field, isNested = false): unknown {
  const type = FIELD_TYPES[field.type];
  return {
    type: type.read === FIELD_TYPES.text.read ? "text" : Object.values(FIELD_TYPES).indexOf(type),
    rules: [field.precision, field.format, ...(isNested ? [field.required, field.enum] : [])],
    items: field.items && typeSignature(field.items, true),
    fields:
      field.fields && Object.fromEntries(field.fields.map((member) => [member.name, typeSignature(member, true)])),
  };
}

/** False when every value of `before` is already valid for `after`, so that no stored value has to be read. */
export function needsConversion(before: Field, after: Field): boolean {
  if (FIELD_TYPES[after.type].read === FIELD_TYPES.text.read && storageOf(before) === "text") return false;
  return !isSame(typeSignature(before), typeSignature(after));
}

/**
 * Converts a value to the new type's representation if that keeps its meaning. Otherwise the result fails validation.
 */
function convertRepresentation(value: unknown, before: Field, after: Field, isDeclared: boolean): unknown {
  const isText = typeof value === "string";
  switch (storageOf(after)) {
    case "boolean":
      return BOOLEANS.get(value) ?? value;
    case "integer":
    case "real":
      if (typeof value === "boolean") return Number(value);
      return isText ? (toNumber(value, isDeclared) ?? value) : value;
    case "bigint":
      if (typeof value === "boolean") return Number(value);
      return isText && !isDeclared && !/^(0|-?[1-9]\d*)$/.test(value) ? undefined : value;
    case "json": {
      const isList = after.type === "references" || after.type === "array";
      const parsed = isText && (isDeclared || FIELD_TYPES[after.type] !== FIELD_TYPES.json) && toContainer(value);
      if (parsed) return parsed.value;
      return isList && storageOf(before) !== "json" ? [value] : value;
    }
    case "text":
      if (after.type === "reference" && Array.isArray(value) && value.length <= 1) return value[0] ?? null;
      if (!isText) return typeof value !== "object" || isDeclared ? stringifyExact(value) : value;
      if (after.type === "date") return value.replace(/T00:00:00\.000Z$/, "");
      return FIELD_TYPES[after.type] === FIELD_TYPES.timestamp && /[.,]\d{3}0*[1-9]/.test(value) ? undefined : value;
  }
}

function convertMember(value: unknown, before: Field, after: Field, options: ConvertOptions): unknown {
  const converted = value === null ? null : convertValue(value, before, after, options);
  if (!options.hasRules || converted === undefined) return converted;
  return (converted === null ? !after.required : isListed(after, converted)) ? converted : undefined;
}

function convertObject(
  value: Record<string, unknown>,
  before: Field,
  fields: Field[],
  options: ConvertOptions,
): unknown {
  const result: Record<string, unknown> = {};
  const old = new Map(before.fields?.map((field) => [field.name, field]));
  for (const [key, member] of Object.entries(value)) {
    if (!old.has(key) || fields.some(({ name }) => name === key)) setOwn(result, key, member);
    else if (member !== null) options.onLoss();
  }
  for (const field of fields) {
    const member = own(value, field.name) ?? (old.has(field.name) ? undefined : defaultOf(field));
    const converted = convertMember(member ?? null, old.get(field.name) ?? ANY_JSON, field, options);
    if (converted === undefined) return undefined;
    if (converted !== null) result[field.name] = converted;
  }
  return result;
}

/**
 * Converts a non-null stored value for the changed field. Returns undefined if that is impossible
 * without changing its meaning.
 *
 * @example
 * convertValue("5", { name: "n", type: "text" }, { name: "n", type: "integer" }, options); // 5
 */
export function convertValue(stored: unknown, before: Field, after: Field, options: ConvertOptions): unknown {
  // Only an upload creates a file, and a file converted to any other type would lose its content.
  if (before.type === "file" || after.type === "file") return before.type === after.type ? stored : undefined;
  const value = convertRepresentation(stored, before, after, options.isDeclared);
  if (value === undefined || value === null) return value;
  if (after.fields && isObject(value)) return convertObject(value, before, after.fields, options);
  const items = itemsOf(after);
  if (items && Array.isArray(value)) {
    const converted = value.map((member) => convertMember(member, before.items ?? ANY_JSON, items, options));
    return converted.includes(undefined) ? undefined : converted;
  }
  const checker = new Checker(TYPES_ONLY);
  const converted = checker.value(after, value, after.name);
  return checker.faults.length === 0 ? converted : undefined;
}
