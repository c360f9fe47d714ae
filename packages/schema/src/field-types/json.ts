import type { FieldType } from "./field-type.ts";

/** `1e999` parses as Infinity, which would be written back as null. */
export function hasOnlyFiniteNumbers(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  return typeof value !== "object" || value === null || Object.values(value).every(hasOnlyFiniteNumbers);
}

export const json: FieldType = {
  storage: "json",
  options: ["preset"],
  read: (value, _field, context) => (hasOnlyFiniteNumbers(value) ? value : context.refuse("JSON with finite numbers")),
};
