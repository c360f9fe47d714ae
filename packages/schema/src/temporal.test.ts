import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseDate, parseDuration, parseTime, parseTimestamp } from "./temporal.ts";

describe("parseDate", () => {
  test.each(["2024-01-15", "2024-02-29", "2000-02-29", "0000-02-29", "0099-12-31", "9999-12-31"])(
    "keeps %s",
    (text) => {
      expect(parseDate(text)).toBe(text);
    },
  );

  test.each([
    "",
    "2023-02-29",
    "1900-02-29",
    "2024-04-31",
    "2024-13-01",
    "2024-00-10",
    "2024-01-00",
    "2024-1-5",
    "2024-01-15\n",
  ])("refuses %j", (text) => expect(parseDate(text)).toBeUndefined());
});

describe("parseTimestamp", () => {
  test.each([
    ["2024-01-15", "2024-01-15T00:00:00.000Z"],
    ["2024-01-15 10:30", "2024-01-15T10:30:00.000Z"],
    ["2024-01-15t10:30:00z", "2024-01-15T10:30:00.000Z"],
    ["2024-01-15T10:30:00.5Z", "2024-01-15T10:30:00.500Z"],
    ["2024-01-15T10:30:59.999999Z", "2024-01-15T10:30:59.999Z"],
    ["2024-01-15T12:30:00+02:00", "2024-01-15T10:30:00.000Z"],
    ["2024-01-15T12:30:00+0200", "2024-01-15T10:30:00.000Z"],
    ["2024-01-15 12:30:00+02", "2024-01-15T10:30:00.000Z"],
    ["2023-12-31T23:45-00:30", "2024-01-01T00:15:00.000Z"],
    ["0001-01-01T00:00Z", "0001-01-01T00:00:00.000Z"],
  ])("reads %s", (text, normal) => expect(parseTimestamp(text)).toBe(normal));

  test.each([
    "",
    "Jan 15 2024",
    "2023-02-29T10:00Z",
    "2024-01-15T",
    "2024-01-15T10",
    "2024-01-15T24:00",
    "2024-01-15T10:30:60",
    "2024-01-15T10:30+24:00",
    "2024-01-15T10:30+02:",
    "9999-12-31T23:59-01",
    "0000-01-01T00:00+01",
  ])("refuses %j", (text) => expect(parseTimestamp(text)).toBeUndefined());

  test("leaves a normal form as it is", async () => {
    const dates = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
    await fc.assert(
      fc.property(dates, (date) => parseTimestamp(date.toISOString()) === date.toISOString()),
      { seed: 1 },
    );
  });
});

describe("parseTime", () => {
  test.each([
    ["14:30", "14:30:00"],
    ["14:30:10.000", "14:30:10"],
    ["23:59:59.012300", "23:59:59.0123"],
  ])("reads %s", (text, normal) => expect(parseTime(text)).toBe(normal));

  test.each(["", "24:00", "9:30", "14:60", "14:30:60", "14:30.5", "14:30:00.", "14:30:00Z"])("refuses %j", (text) => {
    expect(parseTime(text)).toBeUndefined();
  });
});

describe("parseDuration", () => {
  test.each(["PT1H30M", "P2W", "PT0.5S", "P0D", "PT1.5H", "P1Y2M3DT4H5M6S", "-PT15M"])("keeps %s", (text) => {
    expect(parseDuration(text)).toBe(text);
  });

  test.each(["", "P", "PT", "P1DT", "P1H", "PT1M1H", "PT1.5H30M", "PT.5S", "PT1.2.3S", "1h"])("refuses %j", (text) => {
    expect(parseDuration(text)).toBeUndefined();
  });
});
