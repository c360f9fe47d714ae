import { type FieldType, SCALAR_OPTIONS } from "./field-type.ts";

/** The digits of a 64-bit integer. A number past 2^53 has been rounded already, so it is rejected. */
export function bigintDigits(value: unknown): string | undefined {
  const isWhole =
    typeof value === "string"
      ? /^[+-]?\d{1,40}$/.test(value)
      : typeof value === "bigint" || Number.isSafeInteger(value);
  if (!isWhole) return undefined;
  const whole = BigInt(value as string | number | bigint);
  return BigInt.asIntN(64, whole) === whole ? String(whole) : undefined;
}

export const bigint: FieldType = {
  storage: "bigint",
  options: [...SCALAR_OPTIONS, "min", "max"],
  read: (value, _field, context) => bigintDigits(value) ?? context.refuse("a 64-bit integer, best sent as a string"),
};
