import { isDeeper } from "../values.ts";

// Reads numbers and JSON out of stored text, without rounding anything.

/** Leaves room for the enclosing fields, within a record's limit of 64 levels. */
const MAX_LEVELS = 50;

/** A decimal's digits and exponent, so that two notations of one number compare equal. */
function significand(text: string): string | undefined {
  const [, whole, part = "", exponent = "0"] =
    /^[+-]?(\d{1,400})(?:\.(\d{1,400}))?(?:e([+-]?\d{1,4}))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = (whole + part).replace(/^0+/, "");
  return digits ? `${digits.replace(/0+$/, "")}e${digits.length - part.length + Number(exponent)}` : "0";
}

/** Parses a number. Unless `isLenient`, the text must be exactly how that number is printed. */
export function toNumber(text: string, isLenient: boolean): number | undefined {
  const number = Number(text);
  if (!isLenient) return String(number) === text ? number : undefined;
  const digits = significand(text.trim());
  return digits !== undefined && digits === significand(String(number)) ? number : undefined;
}

/**
 * Parses text as a JSON object or array, and returns undefined if it is neither. `value` is missing if the JSON is
 * nested too deep or has a number that would be rounded.
 */
export function toContainer(text: string): { value?: unknown } | undefined {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof parsed !== "object" || parsed === null) return undefined;
  if (isDeeper(parsed, MAX_LEVELS)) return {};
  let isExact = true;
  const value = JSON.parse(text, (_key, member: unknown, context?: { source?: string }) => {
    if (typeof member !== "number") return member;
    const source = context?.source ?? "";
    if (!Number.isSafeInteger(member) && /^-?\d{16,40}$/.test(source)) return BigInt(source);
    isExact &&= toNumber(source, true) !== undefined;
    return member;
  });
  return isExact ? { value } : {};
}
