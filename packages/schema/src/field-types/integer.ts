import { type FieldType, SCALAR_OPTIONS } from "./field-type.ts";

export const integer: FieldType = {
  storage: "integer",
  options: [...SCALAR_OPTIONS, "min", "max"],
  read(value, _field, context) {
    if (Number.isSafeInteger(value)) return (value as number) + 0;
    const isWhole = typeof value === "bigint" || Number.isInteger(value);
    return context.refuse(isWhole ? `within ±${Number.MAX_SAFE_INTEGER}; a bigint field holds more` : "an integer");
  },
};
