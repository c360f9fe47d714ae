import { describe, expect, test } from "vitest";
import { compilePattern, newStepBudget, PatternError } from "./index.ts";

const PASSWORD = "^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)";

test.each([
  [PASSWORD, "abcD3", "abcd3"],
  ["^[A-Z]{3}-\\d{2,4}$", "ABC-123", "ABC-12345"],
  ["^(?<quote>['\"]).*?\\k<quote>$", "'a'", "'a\""],
  ["^(?:(?<x>a)|(?<x>b))\\k<x>$", "bb", "ba"],
  ["(?<=\\1(a))b", "aab", "cab"],
  ["^(?:(a)|b)*\\1$", "ab", "ba"],
  ["^(?=(a+))\\1b", "aab", "aac"],
  ["^(?=(a+?))\\1b", "ab", "aab"],
  ["^(.)\\1", "\ud83d\ud83d", "\ud83d😀"],
  ["\\bcat\\b", "a cat.", "scatter"],
  ["^\\p{Lu}.$", "É😀", "é😀"],
  ["^\\-..$", "-😀", "-a"],
  ["^(?i:a(?-i:b))c$", "Abc", "ABc"],
  ["(?m:^b$)(?s:.)", "a\nb\n", "ab\n"],
])("%s matches %j but not %j", (source, good, bad) => {
  const pattern = compilePattern(source);
  expect([good, bad].map((text) => pattern.test(text, newStepBudget()))).toEqual([true, false]);
});

test.each([
  ["bad syntax", "(a", /Unterminated group/],
  ["a backward range", "a{2,1}", /out of order/],
  ["a name nested in itself", "(?<n>(?<n>)|)", /Duplicate capture group name/],
  ["a long source", "a".repeat(1001), /limit is 1000/],
  ["deep nesting", `${"(".repeat(500)}${")".repeat(500)}`, /more than 50 deep/],
  [
    "a large program",
    `${"(?:".repeat(45)}${"()".repeat(99)}${")*".repeat(45)}${Array.from({ length: 99 }, (_, i) => `\\${i + 1}`).join("")}`,
    /too large/,
  ],
  ["a caseless backreference", "(a)(?i:\\1)", /backreference \\1/],
])("refuses %s", (_, source, message) => {
  expect(() => compilePattern(source)).toThrow(PatternError);
  expect(() => compilePattern(source)).toThrow(message);
});

describe("the step limit", () => {
  const trap = `${"a".repeat(50)}!`;

  test.each(["(a+)+$", "(a|aa)*b", "^(a*)*$", "^(?=(a+)+$)", "^(?!(a+)+$)", "(a*)*\\1b", "(?:){999999999}"])(
    "stops %s",
    (source) => {
      expect(compilePattern(source).test(trap, newStepBudget())).toBeUndefined();
    },
  );

  test("decides a choice of single characters without backtracking", () => {
    expect(compilePattern("(a|a)*b").test(trap, { steps: 0 })).toBe(false);
  });

  test("is shared by a batch, and leaves ordinary matches their own allowance", () => {
    const pattern = compilePattern("(a+)+$");
    const budget = newStepBudget();
    expect(pattern.test("a".repeat(1000), budget)).toBe(true);
    expect(budget).toEqual(newStepBudget());
    for (let i = 0; i < 1000; i++) {
      expect(pattern.test(trap, budget)).toBeUndefined();
      expect(budget.steps).toBe(0);
    }
    expect(pattern.test("aaa", budget)).toBe(true);
  });

  test("stops a match whose stack would outgrow its bound", () => {
    expect(compilePattern("^(?:a|ab|)*$").test("a".repeat(1e6), { steps: 1e9 })).toBeUndefined();
  });

  test.each([
    ["^[a-z]*$", "a", true],
    ["^.*?$", "é", true],
    ["^(?:[^<]|<b>)*$", "a", true],
    ["^[a-z]+(?:-[a-z]+)*$", "ab-cd", true],
    ["^(?:(?!<script).)*$", "a", true],
    [PASSWORD, "aB3", true],
    [PASSWORD, "aB", false],
    [".*x", "a", false],
    ["\\bword\\b", "a ", false],
  ])("lets %s read a megabyte of %j", (source, unit, expected) => {
    expect(compilePattern(source).test(unit.repeat(2 ** 20 / unit.length), { steps: 0 })).toBe(expected);
  });
});
