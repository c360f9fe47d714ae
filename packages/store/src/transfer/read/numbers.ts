import { AMBIGUOUS, type ColumnFormat } from "./column-format.ts";

export type DecimalMark = "point" | "comma";

const INTEGER = /^-?\d+$/;
const GROUP_SPACE = "[ '’\\u00a0\\u202f\\u2009]";

/** Digits are ungrouped or in groups of three. Indian numbering has groups of two before the last three. */
function numberPattern(mark: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:(?:${group}\\d{3})+|(?:${GROUP_SPACE}\\d{3})+)|[1-9]\\d?(?:${group}\\d\\d)+${group}\\d{3}`;
  return new RegExp(`^(?=[+-]?${mark}?\\d)([+-]?)(\\d*|${grouped})(?:${mark}(\\d+))?([eE][+-]?\\d{1,3})?$`);
}

const PATTERNS = { point: numberPattern("\\.", ","), comma: numberPattern(",", "\\.") };

function normalize(text: string, variant: DecimalMark): string | undefined {
  const match = PATTERNS[variant].exec(text);
  if (!match) return undefined;
  const [, sign, whole = "", fraction, exponent = ""] = match;
  return `${sign === "-" ? "-" : ""}${whole.replace(/\D/g, "") || "0"}${fraction ? `.${fraction}` : ""}${exponent}`;
}

/**
 * Normalizes a number to a decimal point and no thousands separators. Returns undefined if the text is not a number.
 * `prefersPoint` is for comma-separated files, where every program means `1.234` as a decimal.
 */
export function readNumber(
  given: string,
  line: number,
  mark: ColumnFormat<DecimalMark>,
  prefersPoint: boolean,
): string | undefined | typeof AMBIGUOUS {
  if (INTEGER.test(given)) return given;
  if (given.length > 400) return undefined;
  const text = given.replace(/^−/, "-");
  const [point, comma] = [normalize(text, "point"), normalize(text, "comma")];
  if (point === comma) return point;
  let { variant } = mark;
  if (point === undefined) variant = mark.observe("comma", text, line);
  else if (comma === undefined || (!variant && prefersPoint && text.includes(".")))
    variant = mark.observe("point", text, line);
  if (variant === undefined) return AMBIGUOUS;
  return variant === "point" ? point : comma;
}

/** The digits of an integer, even if written as `12.0`. `1.2E+17` has lost digits, and does not count as one. */
export function integerDigits(number: string): string | undefined {
  return /^(-?\d+)(?:\.0+)?$/.exec(number)?.[1];
}
