import { parseDate, parseTime, parseTimestamp } from "../temporal.ts";
import { isEmail, isIpv4, isIpv6, isMacAddress, isWebUrl } from "./network.ts";
import { isCardNumber, isInternationalPhone, isPersonName, isSsn, isUsPhone } from "./personal.ts";

/** Lowercase words joined by single hyphens. */
function isSlug(text: string): boolean {
  return text !== "" && !/[^a-z\d-]|^-|--|-$/.test(text);
}

/** A number from 0 to 100. It may have an exponent, since `String(0.0000001)` does. */
function isPercentage(text: string): boolean {
  return /^\d+(?:\.\d+)?(?:e-\d+)?$/.test(text) && Number(text) <= 100;
}

/** Any JSON value. */
function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * The names that a field's `preset` may have.
 *
 * @example PRESET_NAMES.includes("email") // true
 */
export const PRESET_NAMES = [
  "email",
  "url",
  "phone-us",
  "phone-intl",
  "uuid",
  "slug",
  "username",
  "password",
  "name",
  "currency",
  "percentage",
  "date",
  "datetime",
  "time",
  "ip",
  "ipv4",
  "ipv6",
  "mac-address",
  "credit-card",
  "postal-code-us",
  "ssn",
  "hex-color",
  "json",
] as const;

/** One of {@link PRESET_NAMES}. */
export type PresetName = (typeof PRESET_NAMES)[number];

/**
 * Each preset's test, which takes linear time, and the words that complete "<field> must be …".
 *
 * @example PRESETS.email.test("user@example.com") // true
 */
export const PRESETS: Record<PresetName, { expects: string; test(text: string): boolean }> = {
  email: { expects: "a valid email", test: isEmail },
  url: { expects: "a valid http or https URL", test: isWebUrl },
  "phone-us": { expects: "a valid US phone number", test: isUsPhone },
  "phone-intl": { expects: "a valid international phone number, starting with +", test: isInternationalPhone },
  uuid: {
    expects: "a valid UUID",
    test: (text) => /^[\da-f]{8}-[\da-f]{4}-[1-8][\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i.test(text),
  },
  slug: { expects: "a slug of lowercase letters and digits joined by hyphens", test: isSlug },
  username: {
    expects: "a username of 3 to 30 letters, digits, underscores or hyphens",
    test: (text) => /^[\w-]{3,30}$/.test(text),
  },
  password: { expects: "at least 8 characters long", test: (text) => /^.{8}/su.test(text) },
  name: { expects: "a valid name", test: isPersonName },
  currency: { expects: "an amount with at most 2 decimals", test: (text) => /^-?\d+(?:\.\d\d?)?$/.test(text) },
  percentage: { expects: "a percentage from 0 to 100", test: isPercentage },
  date: { expects: "a valid date, such as 2024-01-15", test: (text) => parseDate(text) !== undefined },
  datetime: {
    expects: "a valid date and time, such as 2024-01-15T10:30:00Z",
    test: (text) => parseTimestamp(text) !== undefined && parseDate(text) === undefined,
  },
  time: { expects: "a valid time, such as 14:30:00", test: (text) => parseTime(text) !== undefined },
  ip: { expects: "a valid IP address", test: (text) => isIpv4(text) || isIpv6(text) },
  ipv4: { expects: "a valid IPv4 address", test: isIpv4 },
  ipv6: { expects: "a valid IPv6 address", test: isIpv6 },
  "mac-address": { expects: "a valid MAC address", test: isMacAddress },
  "credit-card": { expects: "a valid card number", test: isCardNumber },
  "postal-code-us": { expects: "a valid US ZIP code", test: (text) => /^\d{5}(?:-\d{4})?$/.test(text) },
  ssn: { expects: "a valid US social security number", test: isSsn },
  "hex-color": {
    expects: "a hex color, such as #FF5733",
    test: (text) => /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text),
  },
  json: { expects: "valid JSON", test: isJson },
};
