import type { FieldType } from "./field-type.ts";

export const boolean: FieldType = {
  storage: "boolean",
  options: ["unique", "index"],
  read: (value, _field, context) => (typeof value === "boolean" ? value : context.refuse("true or false")),
};
