const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^((?:[01]\d|2[0-3]):[0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?$/;
const TIMESTAMP = /^(.{10})(?:[T ]([\d:.,]+)(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;
const DURATION = /^-?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+W)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?$/;
/** ISO 8601 allows a fraction on the last part of a duration only. */
const LAST_FRACTION = /(\d)[.,]\d+([A-Z])$/;
/** Far more than any clock's precision needs. */
const MAX_LENGTH = 100;

/**
 * Reads a calendar date in the years 0000 to 9999; undefined when there is no such day.
 *
 * @example parseDate("2024-02-29") // "2024-02-29"
 */
export function parseDate(text: string): string | undefined {
  const match = DATE.exec(text);
  if (!match) return undefined;
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  const date = new Date(0);
  date.setUTCFullYear(Number(match[1]), Number(match[2]) - 1, Number(match[3]));
  return date.toISOString().startsWith(text) ? text : undefined;
}

/**
 * Reads a time of day. A fraction loses its trailing zeros, so that text order is time order.
 *
 * @example parseTime("14:30") // "14:30:00"
 */
export function parseTime(text: string): string | undefined {
  const match = text.length <= MAX_LENGTH && TIME.exec(text);
  if (!match) return undefined;
  const fraction = match[3]?.replace(/0+$/, "");
  return `${match[1]}:${match[2] ?? "00"}${fraction ? `.${fraction}` : ""}`;
}

/**
 * Reads an ISO 8601 instant, in UTC unless it has an offset. The result always has 24 characters, so it sorts as text.
 *
 * @example parseTimestamp("2024-01-15 12:30+02:00") // "2024-01-15T10:30:00.000Z"
 */
export function parseTimestamp(text: string): string | undefined {
  const match = text.length <= MAX_LENGTH && TIMESTAMP.exec(text);
  if (!match) return undefined;
  const [, day = "", clock = "00:00", sign, hours = "00", minutes = "00"] = match;
  const time = parseTime(clock);
  if (!time || !parseDate(day)) return undefined;
  const milliseconds = time.slice(9, 12).padEnd(3, "0");
  const instant = new Date(`${day}T${time.slice(0, 8)}.${milliseconds}${sign ?? "+"}${hours}:${minutes}`).toISOString();
  // An offset can move the instant outside the four-digit years.
  return instant.length === 24 ? instant : undefined;
}

/**
 * Checks an ISO 8601 duration, and returns it as written.
 *
 * @example parseDuration("PT1H30M") // "PT1H30M"
 */
export function parseDuration(text: string): string | undefined {
  return text.length <= MAX_LENGTH && DURATION.test(text.replace(LAST_FRACTION, "$1$2")) ? text : undefined;
}
