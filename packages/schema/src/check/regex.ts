import { compilePattern, PatternError } from "../pattern/index.ts";
import { own } from "../values.ts";
import { SqlError, unsupported } from "./sql-error.ts";

const CLASSES: Record<string, string> = {
  alpha: "\\p{L}",
  alnum: "\\p{L}0-9",
  upper: "\\p{Lu}",
  lower: "\\p{Ll}",
  digit: "0-9",
  xdigit: "0-9A-Fa-f",
  space: "\\s",
  blank: " \\t",
};
/** The escapes that mean something else in ECMAScript, and what to write for them. */
const ESCAPES: Record<string, string> = { A: "^", Z: "$", y: "\\b", Y: "\\B", m: "\\b(?=\\w)", M: "\\b(?<=\\w)" };

function translatePiece(piece: string): string {
  if (piece.startsWith("[")) {
    const known = own(CLASSES, piece.slice(2, -2));
    if (known && piece[1] === ":") return known;
    throw unsupported(`${piece} in a regular expression`, piece.length <= 3 ? "Write \\] for a bracket" : "");
  }
  const letter = piece.slice(1);
  // Escaping by number keeps the pattern valid in Unicode mode, which forbids needless escapes.
  if (!/[A-Za-z0-9]/.test(letter)) return `\\u{${letter.codePointAt(0)?.toString(16)}}`;
  if (/[dDsSwWfnrtvu1-9]/.test(letter)) return piece;
  const known = own(ESCAPES, letter);
  if (known) return known;
  throw unsupported(`${piece} in a regular expression`, letter === "b" ? "In PostgreSQL a word boundary is \\y" : "");
}

/** Translates a PostgreSQL regular expression for the step-limited matcher. */
export function translateRegex(written: string, ignoresCase: boolean): string {
  const bare = written.replace(/^\(\?i\)/, "");
  const body = bare.replace(/\\.|\[[:.=]\w+[:.=]\]|\[\^?\]/gsu, translatePiece);
  const source = `(?${ignoresCase || bare !== written ? "i" : ""}s:${body})`;
  try {
    // Outside Unicode mode the escapes above would mean other things, so the pattern must be valid in it.
    if (/\\[pu]\{/.test(body)) new RegExp(body, "u");
    compilePattern(body);
    compilePattern(source);
    return source;
  } catch (error) {
    if (!(error instanceof PatternError || error instanceof SyntaxError)) throw error;
    throw new SqlError("pattern", `has a regular expression that is not usable: ${error.message}`);
  }
}
