import { SCHEMA_LIMITS } from "../limits.ts";
import { type FieldType, SCALAR_OPTIONS } from "./field-type.ts";

export const decimal: FieldType = {
  storage: "real",
  options: [...SCALAR_OPTIONS, "min", "max", "precision"],
  read(given, { precision }, context) {
    const value = typeof given === "bigint" ? Number(given) : given;
    if (typeof value !== "number" || !Number.isFinite(value)) return context.refuse("a number");
    if (typeof given === "bigint" && String(value) !== String(given)) {
      return context.refuse("a number that can be held without rounding; a bigint field holds more digits");
    }
    if (precision === undefined) return value + 0;
    // Within 15 digits, a double times 10^precision rounds to the exact integer, which makes sums exact.
    const wholeDigits = SCHEMA_LIMITS.decimalDigits - precision;
    if (Math.abs(value) >= 10 ** wholeDigits) {
      return context.refuse(`a number with at most ${wholeDigits} digits before the decimal point`);
    }
    return Number(value.toFixed(precision)) === value
      ? value + 0
      : context.refuse(`a number with at most ${precision} decimal places`);
  },
};
