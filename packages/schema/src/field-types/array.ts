import type { FieldType } from "./field-type.ts";
import { json } from "./json.ts";

export const array: FieldType = {
  storage: "json",
  options: ["min", "max", "items"],
  read(value, field, place) {
    if (!Array.isArray(value)) return place.refuse("an array");
    const { items } = field;
    if (!items) return json.read(value, field, place);
    const item = { required: items.type !== "json" && items.type !== "jsonb", ...items };
    return value.map((member, at) => place.member(at, item, member));
  },
};
