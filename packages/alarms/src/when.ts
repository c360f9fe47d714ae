import { Cron } from "croner";
import { ALARM_LIMITS } from "./limits.ts";
import type { ScheduleType, When } from "./types.ts";

export interface ParsedWhen {
  type: ScheduleType;
  /** The first run. */
  date: Date;
  cron?: string;
  timezone?: string;
}

const LATEST = Date.UTC(2150, 0, 1);
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:T((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d)?(\.\d+)?(Z|[+-]\d\d:\d\d)?)?$/;

/** The first time of a cron expression after `after`, both in milliseconds. */
export function nextCronTime(cron: string, timezone: string | undefined, after: number): number | undefined {
  return new Cron(cron, { timezone: timezone ?? "UTC" }).nextRun(new Date(after))?.getTime();
}

function checkTimezone(timezone: string): void {
  if (typeof timezone !== "string") throw new TypeError("The time zone must be a string.");
  try {
    new Intl.DateTimeFormat("en", { timeZone: timezone });
  } catch {
    throw new RangeError(`"${timezone.slice(0, 64)}" is not a time zone. Use a name such as "Europe/Paris".`);
  }
}

function inRange(time: number): Date {
  if (time >= 0 && time < LATEST) return new Date(time);
  throw new RangeError("The time must be a valid one, in the years 1970 to 2149.");
}

function readIso(match: RegExpExecArray, timezone: string | undefined): number {
  const [text, day = "", minute = "00:00", second = ":00", fraction = "", offset] = match;
  // `Date` would turn 30 February into a day in March.
  if (!new Date(day).toJSON()?.startsWith(day)) throw new RangeError(`There is no day ${day}.`);
  if (offset) return Date.parse(text);
  const local = `${day}T${minute}${second}`;
  const whole = timezone ? nextCronTime(local, timezone, -1) : Date.parse(`${local}Z`);
  return (whole ?? Number.NaN) + Math.floor(Number(fraction) * 1000);
}

function readCron(cron: string, timezone: string | undefined): number {
  const message = `"${cron}" is neither an ISO 8601 time nor a cron expression`;
  // Croner reads anything with a colon as a single date.
  if (cron.includes(":")) throw new RangeError(`${message}.`);
  let time: number | undefined;
  try {
    time = nextCronTime(cron, timezone, Date.now());
  } catch (cause) {
    throw new RangeError(`${message}: ${(cause as Error).message.replace(/^CronPattern: /, "")}`, { cause });
  }
  if (time === undefined) throw new RangeError(`The cron expression "${cron}" matches no time in the future.`);
  return time;
}

/**
 * Validates a time as `schedule` does, and stores nothing. Throws a `RangeError` or a `TypeError` that describes the
 * problem.
 * @example
 * parseWhen("0 9 * * MON", "Europe/Paris").date; // the coming Monday, at nine in Paris
 */
export function parseWhen(when: When, timezone?: string): ParsedWhen {
  if (timezone !== undefined) checkTimezone(timezone);
  if (when instanceof Date) return { type: "scheduled", date: inRange(when.getTime()) };
  if (typeof when === "number") {
    if (!(when >= 0)) throw new RangeError("A delay must be 0 seconds or more.");
    return { type: "delayed", date: inRange(Date.now() + Math.ceil(when * 1000)) };
  }
  if (typeof when !== "string") {
    throw new TypeError("The time must be a Date, a number of seconds, an ISO 8601 time or a cron expression.");
  }
  if (when.length > ALARM_LIMITS.whenLength) {
    throw new RangeError(`A time or cron expression can have ${ALARM_LIMITS.whenLength} characters at most.`);
  }
  const iso = ISO_TIME.exec(when);
  if (iso) return { type: "scheduled", date: inRange(readIso(iso, timezone)) };
  return { type: "cron", date: inRange(readCron(when, timezone)), cron: when, ...(timezone && { timezone }) };
}
