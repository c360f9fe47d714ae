import { isObject } from "../values.ts";
import type { FieldType } from "./field-type.ts";
import { json } from "./json.ts";

export const object: FieldType = {
  storage: "json",
  options: ["fields"],
  read(value, field, place) {
    if (!isObject(value)) return place.refuse("an object");
    return field.fields ? place.members(field.fields, value) : json.read(value, field, place);
  },
};
