import { isObject } from "../values.ts";
import type { FieldType } from "./field-type.ts";
import { json } from "./json.ts";

export const object: FieldType = {
  storage: "json",
  options: ["fields"],
  read(value, field, context) {
    if (!isObject(value)) return context.refuse("an object");
    return field.fields ? context.members(field.fields, value) : json.read(value, field, context);
  },
};
