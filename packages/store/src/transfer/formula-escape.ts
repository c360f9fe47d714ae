// A spreadsheet evaluates a cell that starts like a formula, unless it is prefixed with an apostrophe.
const FORMULA = /^'*[=+\-@\t\r]/;

export function escapeFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Undoes {@link escapeFormula}. */
export function unescapeFormula(text: string): string {
  return text.charCodeAt(0) === 0x27 && FORMULA.test(text) ? text.slice(1) : text;
}
