import type { FieldType } from "./field-type.ts";

export const boolean: FieldType = {
  storage: "boolean",
  options: ["unique", "index"],
  read: (value, _field, place) => (typeof value === "boolean" ? value : place.refuse("true or false")),
};
