import { ID_EXPECTED, idText } from "../field-types/reference.ts";
import type { Field, ValidationSettings } from "../model.ts";
import type { StepBudget } from "../pattern/index.ts";
import { isObject, isSame, own, setOwn } from "../values.ts";
import { Checker, type Fault } from "./checker.ts";
import { defaultOf } from "./defaults.ts";
import { applyOperator, isOperator } from "./operators.ts";

/** What validation needs to know of a collection. The server has it from the model, the SDK from `GET /schema`. */
export interface RecordShape {
  id: Field;
  fields: Field[];
  /** Built-in members. A write may include them, but they are ignored. */
  ignored: string[];
  settings: ValidationSettings;
}

export interface ValidateOptions {
  /** An update: only the given fields are checked, and no defaults are filled in. */
  partial?: boolean;
  /** In an update, the stored value of a member. */
  current?: (name: string) => unknown;
  /**
   * False for a member that the writer may not read. It always counts as changed, so guessing its value reveals
   * nothing.
   */
  isReadable?: (name: string) => boolean;
  /** The names to suggest for a misspelt field. All of them by default. */
  suggestions?: () => string[];
  budget?: StepBudget;
}

export interface ValidatedRecord {
  /** The id that the writer gave. */
  id?: string;
  /** The fields to write, in normal form. In an update, unchanged ones are left out. */
  values: Map<string, unknown>;
  /** Members that no field describes, kept when `strictMode` is off. */
  extras?: Record<string, unknown>;
  errors: Fault[];
}

function checkId(checker: Checker, field: Field, given: unknown, options: ValidateOptions): string | undefined {
  if (given === undefined || given === null) return undefined;
  const { name } = field;
  const id = idText(given);
  if (id === undefined) return checker.fault(name, "type", `${name} must be ${ID_EXPECTED}`);
  if (options.partial) {
    const current = options.current?.(name) ?? id;
    return current === id ? id : checker.fault(name, "immutable", `${name} cannot be changed`);
  }
  // These would be ambiguous with a route, or would be dropped from a URL's path.
  if (id.startsWith("_") || id === "." || id === "..") {
    return checker.fault(name, "type", `${name} must not start with "_", or be "." or ".."`);
  }
  checker.value(field, id, name);
  return id;
}

function checkField(checker: Checker, field: Field, member: unknown, options: ValidateOptions): unknown {
  const { name } = field;
  if (member === undefined) return options.partial ? undefined : checker.value(field, defaultOf(field), name);
  const current = options.partial ? options.current?.(name) : null;
  const isUnchanged = (value: unknown): boolean =>
    options.partial === true && isSame(value, current) && options.isReadable?.(name) !== false;
  // A stored value may be sent back unchanged, even if a rule has become stricter since.
  if (isUnchanged(member)) return undefined;
  const value = isOperator(member) ? applyOperator(checker, field, member, current) : member;
  if (value === undefined) return undefined;
  const checked = checker.value(field, value, name);
  return isUnchanged(checked) ? undefined : checked;
}

/**
 * Checks a write against a collection. The SDK and the server both call this.
 *
 * @example
 * const { errors } = validateRecord(shapeOf(entity, schema.validation), { age: 15 });
 * // [{ field: "age", code: "min", message: "age must be at least 18" }]
 */
export function validateRecord(shape: RecordShape, data: unknown, options: ValidateOptions = {}): ValidatedRecord {
  const checker = new Checker(shape.settings, options.budget);
  const result: ValidatedRecord = { values: new Map(), errors: checker.faults };
  if (!isObject(data)) {
    checker.fault("", "type", "A record must be a JSON object");
    return result;
  }
  result.id = checkId(checker, shape.id, own(data, shape.id.name), options);
  let described = 0;
  for (const field of shape.fields) {
    if (Object.hasOwn(data, field.name)) described++;
    const value = checkField(checker, field, own(data, field.name), options);
    if (value !== undefined) result.values.set(field.name, value);
  }
  const keys = Object.keys(data);
  if (keys.length === described) return result;

  const known = new Set([shape.id.name, ...shape.ignored, ...shape.fields.map(({ name }) => name)]);
  const suggestions = options.suggestions ?? ((): string[] => shape.fields.map(({ name }) => name));
  for (const key of keys) {
    const member = data[key];
    if (known.has(key) || member === undefined) continue;
    if (options.partial && isSame(member, options.current?.(key)) && options.isReadable?.(key) !== false) continue;
    if (!checker.allowsUnknown(key, member, suggestions)) continue;
    const value = isOperator(member) ? applyOperator(checker, { name: key, type: "json" }, member, null) : member;
    result.extras ??= {};
    if (value !== undefined) setOwn(result.extras, key, value);
  }
  return result;
}
