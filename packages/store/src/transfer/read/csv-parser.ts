// The CSV parsers on npm either cannot tell `""` from an empty cell, or take several times as long as the rest of the
// import to do so.
import { fileError } from "../errors.ts";
import { type Cell, countLineEnds, MAX_ROW_CHARACTERS, rowTooLong } from "./source.ts";

const [LF, CR, SPACE, QUOTE] = [0x0a, 0x0d, 0x20, 0x22];

export interface CsvRow {
  line: number;
  cells: Cell[];
  /** Text follows a closing quote, so the end of the cell is unclear. */
  hasStrayQuote: boolean;
}

/** The position of the quote that closes a cell, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/**
 * Splits text into rows per RFC 4180, with any line ending. A quote inside an unquoted cell is an ordinary character.
 */
export class CsvParser {
  readonly #separator: number;
  readonly #isSpaced: boolean;
  #rest = "";
  #line = 1;

  /** With `isSpaced`, spaces after a separator are padding and not part of the cell. */
  constructor(separator: string, isSpaced = false) {
    this.#isSpaced = isSpaced;
    this.#separator = separator.charCodeAt(0);
  }

  /** The rows that the text completes. */
  *rows(piece: string, isLast: boolean): Generator<CsvRow> {
    const text = this.#rest + piece;
    let at = 0;
    while (at < text.length) {
      const row: CsvRow = { line: this.#line, cells: [], hasStrayQuote: false };
      const end = this.#read(text, at, row, isLast);
      if (end < 0) break;
      at = end;
      yield row;
    }
    this.#rest = text.slice(at);
    if (this.#rest.length > MAX_ROW_CHARACTERS) throw rowTooLong(this.#line);
  }

  /** Fills a row, and returns the start of the next, or -1 if more text is needed. */
  #read(text: string, start: number, row: CsvRow, isLast: boolean): number {
    const separator = this.#separator;
    let lines = 1;
    for (let at = start; ; at++) {
      let first = at;
      while (text.charCodeAt(first) === SPACE) first++;
      let quoted: string | undefined;
      if (text.charCodeAt(first) === QUOTE) {
        const close = closingQuote(text, first + 1);
        if (close < 0 && isLast) throw fileError(row.line, "syntax", "A quote is opened and never closed");
        if (close < 0) return -1;
        quoted = text.slice(first + 1, close);
        lines += countLineEnds(quoted);
        at = close + 1;
      } else if (this.#isSpaced) {
        at = first;
      }
      const from = at;
      let code = 0;
      for (; at < text.length; at++) {
        code = text.charCodeAt(at);
        if (code === separator || code === LF || code === CR) break;
      }
      const bare = at === from ? null : text.slice(from, at);
      if (quoted !== undefined && bare?.trim()) row.hasStrayQuote = true;
      row.cells.push(quoted === undefined ? bare : quoted.replaceAll('""', '"'));
      if (at < text.length && code === separator) continue;
      if (!isLast && at + (code === CR ? 1 : 0) >= text.length) return -1;
      this.#line += lines;
      return at + (code === CR && text.charCodeAt(at + 1) === LF ? 2 : 1);
    }
  }
}
