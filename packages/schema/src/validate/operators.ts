import { bigintDigits } from "../field-types/bigint.ts";
import { storageOf } from "../field-types/index.ts";
import type { Field } from "../model.ts";
import { isObject } from "../values.ts";
import type { Checker } from "./checker.ts";

const TYPES_ONLY = { min: undefined, max: undefined, enum: undefined, pattern: undefined, preset: undefined };

/** True for a value with a `$` key at its top, which is reserved for `$inc` and `$set`. */
export function isOperator(value: unknown): value is Record<string, unknown> {
  return isObject(value) && Object.keys(value).some((key) => key.startsWith("$"));
}

function add(field: Field, current: unknown, step: unknown): unknown {
  if (storageOf(field) === "bigint") return BigInt(bigintDigits(current) ?? 0) + BigInt(step as string);
  const sum = ((current as number | null) ?? 0) + (step as number);
  return field.precision === undefined ? sum : Number(sum.toFixed(field.precision));
}

/**
 * The value that results from an operator, or undefined when there is none to check. `current` is the stored value, or
 * undefined where it is not known, as in a browser.
 */
export function applyOperator(
  checker: Checker,
  field: Field,
  operator: Record<string, unknown>,
  current: unknown,
): unknown {
  const { name } = field;
  const [key, ...others] = Object.keys(operator);
  if (others.length > 0 || (key !== "$set" && key !== "$inc")) {
    const message = `${name} takes one operator, $inc or $set. To store keys that start with $, wrap the value in {"$set": …}`;
    return checker.fault(name, "operator", message);
  }
  if (key === "$set") return operator.$set;
  if (!["integer", "bigint", "real"].includes(storageOf(field))) {
    return checker.fault(name, "operator", `${name} is not a number, so $inc cannot add to it`);
  }
  if (operator.$inc === null) return checker.fault(name, "operator", `${name} needs a number for $inc`);
  const step = checker.value({ ...field, ...TYPES_ONLY, validate: undefined }, operator.$inc, name);
  return step === undefined || current === undefined ? undefined : add(field, current, step);
}
