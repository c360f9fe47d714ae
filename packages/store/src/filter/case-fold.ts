import { type Sql, sql } from "../sql/fragment.ts";

const LAST_CASED_LETTER = 0x1e943;
const MAX_NESTED_CALLS = 8;

let variantsByLetter: Map<string, string[]> | undefined;

function isOneLetter(text: string): boolean {
  return [...text].length === 1;
}

/** The canonical form of a letter across its cases: ς, σ and Σ all give σ. */
function foldLetter(letter: string): string {
  const upper = letter.toUpperCase();
  const folded = (isOneLetter(upper) ? upper : letter).toLowerCase();
  // A non-ASCII letter never folds to an ASCII one, so that a plain ASCII search needs no replacements.
  return isOneLetter(folded) && folded > "\x7f" === letter > "\x7f" ? folded : letter;
}

function variantsOf(folded: string): string[] {
  if (folded <= "\x7f") return [];
  if (!variantsByLetter) {
    variantsByLetter = new Map();
    for (let code = 0x80; code <= LAST_CASED_LETTER; code++) {
      const letter = String.fromCodePoint(code);
      const base = /\p{Changes_When_Casemapped}/u.test(letter) ? foldLetter(letter) : letter;
      if (base !== letter) variantsByLetter.set(base, [...(variantsByLetter.get(base) ?? []), letter]);
    }
  }
  return variantsByLetter.get(folded) ?? [];
}

/**
 * Case-folds a value and the text to search for in it, in any script.
 *
 * SQLite's `lower` handles only ASCII, and custom functions are not available. But only the letters of the search text
 * matter, so the value gets one `replace` for each case variant of those letters. When there are many they run as a
 * recursive CTE, because nested calls count against the expression depth limit.
 */
export function foldCase(value: Sql, text: string): { value: Sql; text: string } {
  const letters = [...text].map(foldLetter);
  const pairs = [...new Set(letters)].flatMap((letter) =>
    variantsOf(letter).map((variant) => [variant, letter] as const),
  );
  let folded = sql`lower(${value})`;
  if (pairs.length <= MAX_NESTED_CALLS) {
    for (const [variant, letter] of pairs) folded = sql`replace(${folded}, ${variant}, ${letter})`;
  } else {
    const [variants, bases] = [pairs.map((pair) => pair[0]).join(""), pairs.map((pair) => pair[1]).join("")];
    folded = sql`(WITH RECURSIVE _fold(n, s) AS (SELECT 1, ${folded} UNION ALL
      SELECT n + 1, replace(s, substr(${variants}, n, 1), substr(${bases}, n, 1)) FROM _fold WHERE n <= ${pairs.length})
      SELECT s FROM _fold WHERE n > ${pairs.length})`;
  }
  return { value: folded, text: letters.join("") };
}
