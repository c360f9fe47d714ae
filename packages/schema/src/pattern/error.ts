/**
 * A pattern that cannot be compiled. The message names the cause.
 *
 * @example compilePattern("(a") // throws PatternError
 */
export class PatternError extends Error {
  override name = "PatternError";
}
