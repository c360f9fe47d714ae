type Row = Record<string, unknown>;

/** Where JavaScript's order of text differs from that of code points, or SQLite stops comparing. */
const AMBIGUOUS_TEXT = /[^ -\ud7ff]/;
const DIGITS = /^-?\d+$/;

function sign<Value>(left: Value, right: Value): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

function foldAscii(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/**
 * Text may be case-insensitive or a bigint, and a record does not say which. Returns NaN unless all these orders agree.
 */
function compareValues(left: unknown, right: unknown): number {
  if (left === undefined || right === undefined) return Number.NaN;
  if (left === right) return 0;
  if (left === null || right === null) return left === null ? -1 : 1;
  const order = sign(left, right);
  if (typeof left !== "string" || typeof right !== "string") return order;
  const isCertain =
    !AMBIGUOUS_TEXT.test(left + right) &&
    order === sign(foldAscii(left), foldAscii(right)) &&
    !(DIGITS.test(left) && DIGITS.test(right) && order !== sign(BigInt(left), BigInt(right)));
  return isCertain ? order : Number.NaN;
}

/** Compares two records as the server would by these terms: 0 for a tie, and NaN where only the server knows. */
export function compareRecords(terms: string[], left: Row, right: Row): number {
  for (const term of terms) {
    const name = term.replace(/^[+-]/, "");
    const order = compareValues(left[name], right[name]);
    if (order !== 0) return term[0] === "-" ? -order : order;
  }
  return 0;
}
