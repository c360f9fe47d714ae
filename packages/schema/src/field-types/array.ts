import type { Field } from "../model.ts";
import type { FieldType } from "./field-type.ts";
import { json } from "./json.ts";

/** Compiled patterns are cached by field object, so each array must return the same object every time. */
const known = new WeakMap<Field, Field>();

/** The field that each item of an array is checked against. Only free-form JSON items may be null. */
export function itemsOf({ items }: Field): Field | undefined {
  if (!items) return undefined;
  if (!known.has(items)) known.set(items, { required: items.type !== "json" && items.type !== "jsonb", ...items });
  return known.get(items);
}

export const array: FieldType = {
  storage: "json",
  options: ["min", "max", "items"],
  read(value, field, context) {
    if (!Array.isArray(value)) return context.refuse("an array");
    const items = itemsOf(field);
    if (!items) return json.read(value, field, context);
    return value.map((member, at) => context.member(at, items, member));
  },
};
