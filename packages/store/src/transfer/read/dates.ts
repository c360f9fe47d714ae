// These functions only reformat. Validation checks whether the date exists.
import { AMBIGUOUS, type ColumnFormat } from "./column-format.ts";

export type DateOrder = "dmy" | "mdy";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const ISO = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d[\d:.]*Z?)?$/;
const WITH_TIME = /^(.+?\d)(?:T|,?\s+(?:at\s+)?)(\d\d?:\d\d.*)$/i;
const TIME = /^(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)\s*(?:([ap])\.?m\.?)?\s*(?:(UTC|GMT|Z)?([+-]\d\d(?::?\d\d)?)?)$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/;
const NAMED =
  /^(?:(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,})\.?|([a-z]{3,})\.?[- ](\d\d?)(?:st|nd|rd|th)?),?[-/ ]?(\d{4})$/i;

const pad = (part: string | number = ""): string => String(part).padStart(2, "0");

function readDay(text: string, line: number, order: ColumnFormat<DateOrder>): string | undefined | typeof AMBIGUOUS {
  const first = YEAR_FIRST.exec(text);
  if (first) return `${first[1]}-${pad(first[3] ?? first[5])}-${pad(first[4] ?? first[6])}`;
  const named = NAMED.exec(text);
  if (named) {
    const name = String(named[2] ?? named[3]).toLowerCase();
    return `${named[5]}-${pad(MONTHS.findIndex((month) => month.startsWith(name)) + 1)}-${pad(named[1] ?? named[4])}`;
  }
  const last = YEAR_LAST.exec(text);
  const [one, two] = [Number(last?.[1]), Number(last?.[3])];
  if (!last || Math.min(one, two) > 12 || Math.max(one, two) > 31) return undefined;
  let variant = one === two ? "dmy" : order.variant;
  if (two > 12) variant = order.observe("mdy", text, line);
  // Where dates are written with dots, the day comes first.
  else if (one > 12 || (!variant && last[2] === ".")) variant = order.observe("dmy", text, line);
  if (variant === undefined) return AMBIGUOUS;
  return variant === "dmy" ? `${last[4]}-${pad(two)}-${pad(one)}` : `${last[4]}-${pad(one)}-${pad(two)}`;
}

/** Converts a time to the 24-hour clock, keeping any offset. Other text is returned unchanged. */
export function readTime(text: string): string {
  const match = text.length <= 100 && TIME.exec(text);
  if (!match) return text;
  const [, hours, rest, meridiem, utc, offset] = match;
  if (meridiem && (Number(hours) > 12 || Number(hours) === 0)) return text;
  const hour = meridiem ? (Number(hours) % 12) + (meridiem.toLowerCase() === "p" ? 12 : 0) : hours;
  return `${pad(hour)}${rest}${offset ?? (utc ? "Z" : "")}`;
}

/** Converts a date, with any time, to ISO 8601. Other text is returned unchanged. */
export function readDateTime(text: string, line: number, order: ColumnFormat<DateOrder>): string | typeof AMBIGUOUS {
  if (ISO.test(text) || text.length > 100) return text;
  const [, date = text, time] = WITH_TIME.exec(text) ?? [];
  const day = readDay(date.replace(WEEKDAY, ""), line, order);
  if (typeof day !== "string") return day ?? text;
  return time === undefined ? day : `${day}T${readTime(time)}`;
}
