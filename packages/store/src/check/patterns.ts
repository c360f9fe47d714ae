import { type CheckPattern, compilePattern, type Pattern } from "@quarters/schema";
import type { SqlValue } from "../sql/fragment.ts";

/** Steps beyond a match's own allowance. They are few, since each record of a batch gets them. */
const SPARE_STEPS = 20_000;

/** Keyed by the model's object, so that compiled patterns go when their schema does. */
const compiled = new WeakMap<CheckPattern, Pattern>();

/** Whether a stored value fails a check's regular expression. A match that runs out of steps fails. */
export function failsPattern(rule: CheckPattern, stored: SqlValue): boolean {
  if (stored === null) return false;
  const pattern = compiled.get(rule) ?? compilePattern(rule.source);
  compiled.set(rule, pattern);
  return pattern.test(String(stored), { steps: SPARE_STEPS }) !== !rule.negated;
}
