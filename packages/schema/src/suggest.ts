import { closest } from "fastest-levenshtein";

/**
 * Suggests the closest valid name, as the end of an error message.
 *
 * @example
 * suggest("intger", ["integer", "text"]); // ' Did you mean "integer"?'
 */
export function suggest(given: string, valid: readonly string[]): string {
  if (valid.length === 0) return "";
  const lowered = valid.map((name) => name.toLowerCase());
  return ` Did you mean "${valid[lowered.indexOf(closest(given.slice(0, 80).toLowerCase(), lowered))]}"?`;
}
