import { storageOf } from "../field-types/index.ts";
import type { Field } from "../model.ts";
import { compilePattern, type Pattern, type StepBudget } from "../pattern/index.ts";
import { PRESETS } from "../presets/index.ts";

/** A violated rule. `must` completes the sentence that starts with the field's path. */
export interface Violation {
  code: string;
  must: string;
  message?: string;
}

/** Keyed by the object that holds the source, so that compiled patterns are garbage collected with their schema. */
const compiled = new WeakMap<object, Pattern>();

function patternViolation(holder: object, source: string, text: string, budget: StepBudget): Violation | undefined {
  const pattern = compiled.get(holder) ?? compilePattern(source);
  compiled.set(holder, pattern);
  const matches = pattern.test(text, budget);
  if (matches === undefined) return { code: "pattern_limit", must: "be checkable within its pattern's step limit" };
  return matches ? undefined : { code: "pattern", must: `match the pattern ${source}` };
}

function countCharacters(text: string): number {
  let count = text.length;
  for (let at = 0; at < text.length; at++) if ((text.charCodeAt(at) & 0xfc00) === 0xdc00) count--;
  return count;
}

function boundViolation(field: Field, value: unknown): Violation | undefined {
  const storage = storageOf(field);
  let size = value as number | bigint;
  if (storage === "text") size = countCharacters(value as string);
  else if (storage === "json") size = (value as unknown[]).length;
  else if (storage === "bigint") size = BigInt(value as string);

  const describe = (side: string, bound: number): string => {
    const plural = bound === 1 ? "" : "s";
    if (storage === "json") return `have at ${side} ${bound} item${plural}`;
    return `be at ${side} ${bound}${storage === "text" ? ` character${plural}` : ""}`;
  };
  if (field.min !== undefined && size < field.min) return { code: "min", must: describe("least", field.min) };
  if (field.max !== undefined && size > field.max) return { code: "max", must: describe("most", field.max) };
  return undefined;
}

/** True when the field's `enum`, if it has one, lists the value. */
export function isListed(field: Field, value: unknown): boolean {
  return field.enum?.some((allowed) => String(allowed) === String(value)) ?? true;
}

/** The rules that a value violates. The value is of the field's type, and not null. */
export function findViolations(field: Field, value: unknown, budget: StepBudget): Violation[] {
  const violations: (Violation | undefined)[] = [];
  if (field.min !== undefined || field.max !== undefined) violations.push(boundViolation(field, value));
  if (field.enum && !isListed(field, value)) {
    const rest = field.enum.length > 20 ? ", …" : "";
    violations.push({ code: "enum", must: `be one of: ${field.enum.slice(0, 20).join(", ")}${rest}` });
  }
  if (field.preset && storageOf(field) !== "json" && !PRESETS[field.preset].test(String(value))) {
    violations.push({ code: "preset", must: `be ${PRESETS[field.preset].expects}` });
  }
  if (field.pattern !== undefined) violations.push(patternViolation(field, field.pattern, String(value), budget));
  if (field.validate?.regex !== undefined) {
    const violation = patternViolation(field.validate, field.validate.regex, String(value), budget);
    violations.push(violation && { ...violation, message: field.validate.message });
  }
  return violations.filter((violation) => violation !== undefined);
}
