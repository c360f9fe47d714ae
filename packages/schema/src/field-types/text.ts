import { type FieldType, SCALAR_OPTIONS } from "./field-type.ts";

export const text: FieldType = {
  storage: "text",
  options: [...SCALAR_OPTIONS, "min", "max", "searchable", "caseInsensitive", "hashed", "autoValue"],
  read(value, _field, context) {
    if (typeof value !== "string") return context.refuse("text");
    // SQLite holds UTF-8, where half of a surrogate pair would silently become U+FFFD.
    return value.isWellFormed() ? value : context.refuse("well-formed Unicode text");
  },
};
