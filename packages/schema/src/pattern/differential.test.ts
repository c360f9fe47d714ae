import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compilePattern, newStepBudget, PatternError } from "./index.ts";

const ATOMS = ["a", "a", "b", "b", ".", "[ab]", "[^a]", "\\w", "\\s", "\\p{Lu}", "😀", "\\ud83d", "\\1", "\\1", "\\2"];
const ODDITIES = ["^", "$", "\\b", "\\B", "\\-", "\\c", "{", "[]", "[^]", "\\k<n>"];
const QUANTIFIERS = ["", "", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{0}", "{1,2}", "{2,}", "{0,2}?"];
const OPENERS = ["(", "(", "(", "(?:", "(?<n>", "(?=", "(?!", "(?<=", "(?<!"];

function sources(depth: number): fc.Arbitrary<string> {
  const atom = fc.constantFrom(...ATOMS);
  const group = depth
    ? fc.tuple(fc.constantFrom(...OPENERS), sources(depth - 1)).map(([open, body]) => `${open}${body})`)
    : atom;
  const term = fc.tuple(fc.oneof(atom, group), fc.constantFrom(...QUANTIFIERS)).map((parts) => parts.join(""));
  const sequence = fc.array(
    fc.oneof({ arbitrary: term, weight: 7 }, { arbitrary: fc.constantFrom(...ODDITIES), weight: 1 }),
    { maxLength: 3 },
  );
  return fc
    .array(
      sequence.map((terms) => terms.join("")),
      { minLength: 1, maxLength: 2 },
    )
    .map((options) => options.join("|"));
}

function native(source: string): RegExp | undefined {
  for (const flags of ["uy", "y"]) {
    try {
      return new RegExp(source, flags);
    } catch {
      // Not valid in this mode.
    }
  }
  return undefined;
}

/** Tries each start as the standard says: V8's own search also tries the middle of a surrogate pair. */
function search(regex: RegExp, text: string): boolean {
  let start = 0;
  return [...(regex.unicode ? text : text.split("")), ""].some((character) => {
    regex.lastIndex = start;
    start += character.length;
    return regex.test(text);
  });
}

const texts = fc.array(
  fc.string({ unit: fc.constantFrom("a", "a", "a", "b", "b", "A", "-", "\n", "😀"), maxLength: 5 }),
  { minLength: 10, maxLength: 10 },
);

test.each([
  ["anywhere", "", ""],
  ["on the whole text", "^(?:", ")$"],
  ["before a backreference", "^(?:", ")\\1$"],
  ["backward", "$(?<=^(?:", "))"],
])("agrees with the native engine %s", async (_, before, after) => {
  const property = fc.property(sources(2), texts, (body, samples) => {
    // Names are made distinct: V8 accepts a name nested in itself, which the standard forbids.
    let names = 0;
    const source = before + body.replaceAll("(?<n>", () => `(?<${"n".repeat(++names)}>`) + after;
    const regex = native(source);
    if (!regex) {
      expect(() => compilePattern(source)).toThrow(PatternError);
      return;
    }
    const pattern = compilePattern(source);
    expect(samples.map((text) => pattern.test(text, newStepBudget()))).toEqual(
      samples.map((text) => search(regex, text)),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 1500 });
});
