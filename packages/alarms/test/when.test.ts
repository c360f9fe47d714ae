import { afterEach, expect, test, vi } from "vitest";
import { parseWhen, type When } from "../src/index.ts";

const NEW_YORK = "America/New_York";

afterEach(() => vi.useRealTimers());

test.each([
  ["30 2 * * *", NEW_YORK, "2026-03-07T12:00", ["03-08T07:00", "03-09T06:30"]],
  ["30 1 * * *", NEW_YORK, "2026-10-31T12:00", ["11-01T05:30", "11-02T06:30"]],
  ["30 1 * * *", NEW_YORK, "2026-11-01T06:10", ["11-02T06:30"]],
  ["0 * * * *", NEW_YORK, "2026-11-01T04:30", ["11-01T05:00", "11-01T06:00", "11-01T07:00"]],
  ["0,30 2,3 * * *", NEW_YORK, "2026-03-08T06:00", ["03-08T07:00", "03-08T07:30", "03-09T06:00"]],
  ["30 2 * * *", "Europe/Berlin", "2026-10-24T12:00", ["10-25T00:30", "10-26T01:30"]],
  ["45 1 * * *", "Australia/Lord_Howe", "2026-04-04T00:00", ["04-04T14:45", "04-05T15:15"]],
  ["0 9 * * MON", undefined, "2026-01-01T00:00", ["01-05T09:00", "01-12T09:00"]],
])("%s in %s from %s", (cron, timezone, from, expected) => {
  vi.setSystemTime(`${from}Z`);
  const runs = expected.map(() => {
    const { date } = parseWhen(cron, timezone);
    vi.setSystemTime(date);
    return date.toISOString().slice(5, 16);
  });
  expect(runs).toEqual(expected);
});

test.each([
  ["2030-06-01T12:00:00.250Z", undefined, "2030-06-01T12:00:00.250Z"],
  ["2030-06-01T12:00+02:00", NEW_YORK, "2030-06-01T10:00:00.000Z"],
  ["2030-06-01T12:00:00.5", NEW_YORK, "2030-06-01T16:00:00.500Z"],
  ["2020-01-01", NEW_YORK, "2020-01-01T05:00:00.000Z"],
  ["2030-06-01", undefined, "2030-06-01T00:00:00.000Z"],
])("reads the time %s in %s", (when, timezone, expected) => {
  expect(parseWhen(when, timezone)).toEqual({ type: "scheduled", date: new Date(expected) });
});

test.each<[unknown, string | undefined, ErrorConstructor, RegExp]>([
  [-1, undefined, RangeError, /0 seconds or more/],
  [Number.NaN, undefined, RangeError, /0 seconds or more/],
  [Number.POSITIVE_INFINITY, undefined, RangeError, /1970 to 2149/],
  [new Date(Number.NaN), undefined, RangeError, /valid/],
  ["2030-02-30T00:00:00Z", undefined, RangeError, /no day 2030-02-30/],
  ["2030-01-01T25:00:00Z", undefined, RangeError, /neither/],
  ["tomorrow", undefined, RangeError, /neither/],
  ["", undefined, RangeError, /neither/],
  ["61 * * * *", undefined, RangeError, /minute/],
  ["0 0 30 2 *", undefined, RangeError, /matches no time/],
  ["*".repeat(257), undefined, RangeError, /256/],
  ["* * * * *", "Mars/Olympus", RangeError, /not a time zone/],
  [null, undefined, TypeError, /must be a Date/],
])("refuses %#", (when, timezone, type, message) => {
  expect(() => parseWhen(when as When, timezone)).toThrow(type);
  expect(() => parseWhen(when as When, timezone)).toThrow(message);
});
