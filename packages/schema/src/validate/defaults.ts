import type { Field } from "../model.ts";

/** The value that a field takes when a new record leaves it out, or undefined. */
export function defaultOf(field: Field): unknown {
  if (field.autoValue === undefined) return field.default;
  if (field.autoValue === "uuid") return crypto.randomUUID();
  const now = new Date().toISOString();
  if (field.type === "date") return now.slice(0, 10);
  return field.type === "time" ? now.slice(11, 19) : now;
}
