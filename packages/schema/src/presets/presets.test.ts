import { isIPv6 } from "node:net";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PRESET_NAMES, PRESETS, type PresetName } from "./index.ts";

const CASES: Record<PresetName, [good: string[], bad: string[]]> = {
  email: [
    ["user@example.com", "o'brien+tag@mail.example.co.uk", "用户@例子.广告", "डाक@उदाहरण.भारत", "a@example.xn--p1ai"],
    [
      "user@localhost",
      "a@b@example.com",
      "a..b@example.com",
      "a b@example.com",
      "a@example-.com",
      "a@example.com.",
      "a@1.2.3.4",
      "a@example.com\n",
    ],
  ],
  url: [
    ["https://example.com", "http://localhost:8787/a?b=c#d", "https://[::1]/", "https://例子.广告/路"],
    [
      "example.com",
      "ftp://example.com",
      "javascript:alert(1)",
      "https:example.com",
      "https:///a",
      "https://example.com/a b",
      "https://example.com:99999",
    ],
  ],
  "phone-us": [
    ["(555) 123-4567", "555.123.4567", "+1 555 123 4567", "5551234567"],
    ["123-4567", "(555 123-4567", "055-123-4567"],
  ],
  "phone-intl": [
    ["+1 555 123 4567", "+442079460000", "+1 (555) 123-4567"],
    ["555 123 4567", "+0123456789", "+123", "+1234567890123456"],
  ],
  uuid: [
    ["550e8400-e29b-41d4-a716-446655440000", "017F22E2-79B0-7CC3-98C4-DC0C0C07398F"],
    ["550e8400-e29b-91d4-a716-446655440000", "550e8400-e29b-41d4-c716-446655440000"],
  ],
  slug: [
    ["my-blog-post", "2024"],
    ["My-Post", "a--b", "-a", "a-", "a b"],
  ],
  username: [
    ["john_doe123", "abc", "a".repeat(30)],
    ["ab", "a".repeat(31), "a b c"],
  ],
  password: [
    ["********", "two\nlines"],
    ["1234567", "😀😀😀😀"],
  ],
  name: [
    ["John O'Brien", "Anne-Marie O’Neil, Jr.", "李", "प्रिया", "علی\u200cرضا", "Gal·la", "ジョン・スミス"],
    ["R2D2", "<b>", "---", " ", "a\nb"],
  ],
  currency: [
    ["123.45", "0", "-5.5"],
    ["1.234", "1.", "$5", "1e+21"],
  ],
  percentage: [
    ["85.5", "0", "100", "100.00", String(0.0000001)],
    ["100.01", "-1", "50%", "0x10"],
  ],
  date: [["2024-01-15"], ["2023-02-29", "2024-01-15T10:30:00Z"]],
  datetime: [
    ["2024-01-15T10:30:00Z", "2024-01-15 10:30"],
    ["2024-01-15", "2024-02-30T10:30:00Z"],
  ],
  time: [["14:30:00", "14:30"], ["25:00:00"]],
  ip: [["192.168.1.1", "::1"], ["example.com"]],
  ipv4: [
    ["192.168.1.1", "0.0.0.0", "255.255.255.255"],
    ["256.1.1.1", "1.1.1", "1.1.1.1.1", "01.1.1.1", "::1"],
  ],
  ipv6: [
    ["2001:0db8::1", "::", "1:2:3:4:5:6:7:8", "::ffff:192.0.2.1", "fe80::1%eth0"],
    ["192.168.1.1", "1::2::3", ":::", "12345::", "::1.2.3.256"],
  ],
  "mac-address": [
    ["00:1A:2B:3C:4D:5E", "00-1a-2b-3c-4d-5e", "001a.2b3c.4d5e"],
    ["00:1A-2B:3C:4D:5E", "00:1A:2B:3C:4D"],
  ],
  "credit-card": [
    ["4111111111111111", "4111-1111-1111-1111", "3782 822463 10005"],
    ["4111111111111112", "0000000000000000", "18"],
  ],
  "postal-code-us": [
    ["12345", "12345-6789"],
    ["1234", "12345-678"],
  ],
  ssn: [
    ["123-45-6789", "123456789"],
    ["000-45-6789", "666-45-6789", "900-45-6789", "123-00-6789", "123-45-0000"],
  ],
  "hex-color": [
    ["#FF5733", "#abc", "#ff573380"],
    ["FF5733", "#FF573", "#GGGGGG"],
  ],
  json: [['{"key": "value"}', "null"], ["{key: 1}"]],
};

describe.each(PRESET_NAMES)("%s", (name) => {
  const [good, bad] = CASES[name];
  test.each(good)("accepts %j", (text) => expect(PRESETS[name].test(text)).toBe(true));
  test.each(["", ...bad])("refuses %j", (text) => expect(PRESETS[name].test(text)).toBe(false));

  test("decides on a megabyte of near misses", () => {
    for (const start of ["", good[0]]) {
      for (const unit of ["a", "1", "a.", "a-", "1:", " "]) {
        expect(PRESETS[name].test(`${start}${unit.repeat(1e6 / unit.length)}\0`)).toBe(name === "password");
      }
    }
  });
});

test("ipv6 agrees with Node", async () => {
  const groups = fc.array(fc.constantFrom("", "0", "1", "a", "db8", "FFFF", "1.2.3.4"), { maxLength: 10 });
  await fc.assert(
    fc.property(groups, (parts) => PRESETS.ipv6.test(parts.join(":")) === isIPv6(parts.join(":"))),
    { seed: 1, numRuns: 5000 },
  );
});
