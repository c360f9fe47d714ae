// These only respell. Whether there is such a day is for validation to say.
import { type Convention, UNDECIDED } from "./column-format.ts";

export type DateOrder = "dmy" | "mdy";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const ISO = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d[\d:.]*Z?)?$/;
const WITH_CLOCK = /^(.+?\d)(?:T|,?\s+(?:at\s+)?)(\d\d?:\d\d.*)$/i;
const CLOCK = /^(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)\s*(?:([ap])\.?m\.?)?\s*(?:(UTC|GMT|Z)?([+-]\d\d(?::?\d\d)?)?)$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/;
const NAMED =
  /^(?:(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,})\.?|([a-z]{3,})\.?[- ](\d\d?)(?:st|nd|rd|th)?),?[-/ ]?(\d{4})$/i;

const pad = (part: string | number = ""): string => String(part).padStart(2, "0");

function readDay(text: string, line: number, order: Convention<DateOrder>): string | undefined | typeof UNDECIDED {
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
  let way = one === two ? "dmy" : order.way;
  if (two > 12) way = order.shown("mdy", text, line);
  // Where dates are written with dots, the day comes first.
  else if (one > 12 || (!way && last[2] === ".")) way = order.shown("dmy", text, line);
  if (way === undefined) return UNDECIDED;
  return way === "dmy" ? `${last[4]}-${pad(two)}-${pad(one)}` : `${last[4]}-${pad(one)}-${pad(two)}`;
}

/** A time on the 24-hour clock, with its offset if it has one. Text that is no time comes back as it is. */
export function readClock(text: string): string {
  const match = text.length <= 100 && CLOCK.exec(text);
  if (!match) return text;
  const [, hours, rest, half, utc, offset] = match;
  if (half && (Number(hours) > 12 || Number(hours) === 0)) return text;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hours;
  return `${pad(hour)}${rest}${offset ?? (utc ? "Z" : "")}`;
}

/** A date, with its time if it has one, in ISO 8601. Text that is no date comes back as it is. */
export function readMoment(text: string, line: number, order: Convention<DateOrder>): string | typeof UNDECIDED {
  if (ISO.test(text) || text.length > 100) return text;
  const [, date = text, clock] = WITH_CLOCK.exec(text) ?? [];
  const day = readDay(date.replace(WEEKDAY, ""), line, order);
  if (typeof day !== "string") return day ?? text;
  return clock === undefined ? day : `${day}T${readClock(clock)}`;
}
