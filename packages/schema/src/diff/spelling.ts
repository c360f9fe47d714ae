import { isDeeper } from "../values.ts";

// Reads numbers and JSON out of stored text, without rounding anything.

/** Leaves room for the fields that the value stands in, within the 64 levels of a record. */
const MAX_LEVELS = 50;

/** A decimal's digits and exponent, so that two spellings of one number compare equal. */
function significand(text: string): string | undefined {
  const [, whole, part = "", exponent = "0"] =
    /^[+-]?(\d{1,400})(?:\.(\d{1,400}))?(?:e([+-]?\d{1,4}))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = (whole + part).replace(/^0+/, "");
  return digits ? `${digits.replace(/0+$/, "")}e${digits.length - part.length + Number(exponent)}` : "0";
}

/** The number that a text spells. Unless `isLenient`, only in the spelling that the number would be given back in. */
export function toNumber(text: string, isLenient: boolean): number | undefined {
  const number = Number(text);
  if (!isLenient) return String(number) === text ? number : undefined;
  const digits = significand(text.trim());
  return digits !== undefined && digits === significand(String(number)) ? number : undefined;
}

/**
 * The object or array that a text spells as JSON, or undefined when it spells neither.
 * `value` is missing when it does, but is nested too deep or has a number that would be rounded.
 */
export function toContainer(text: string): { value?: unknown } | undefined {
  let rough: unknown;
  try {
    rough = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof rough !== "object" || rough === null) return undefined;
  if (isDeeper(rough, MAX_LEVELS)) return {};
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
