import { parseJson } from "@quarters/protocol";
import { fileError, rowErrors } from "../errors.ts";
import { MAX_ROW_CHARACTERS, rowTooLong, type Sink, type Source } from "./source.ts";

function parseRow(sink: Sink, line: number, text: string): void {
  let data: unknown;
  try {
    data = parseJson(text, "The row");
  } catch (error) {
    sink.refuse(line, rowErrors(error));
    return;
  }
  sink.record(line, data);
}

/** One record on each line. */
export class NdjsonSource implements Source {
  readonly #sink: Sink;
  #rest = "";
  #line = 1;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  push(text: string, isLast: boolean): void {
    // A trailing carriage return may be the first half of a CRLF.
    const rows = (this.#rest + text).split(/\r\n|\n|\r(?!$)/);
    this.#rest = isLast ? "" : (rows.pop() as string);
    for (const row of rows) {
      if (row.trim() !== "") parseRow(this.#sink, this.#line, row);
      this.#line++;
    }
    if (this.#rest.length > MAX_ROW_CHARACTERS) throw rowTooLong(this.#line);
  }
}

/** A JSON array of records. It only scans for the end of each item, so that at most one is in memory. */
export class JsonArraySource implements Source {
  readonly #sink: Sink;
  #state: "before" | "first" | "next" | "item" | "after" = "before";
  #item = "";
  #itemLine = 1;
  #line = 1;
  #previous = "";
  #depth = 0;
  #isInString = false;
  #isEscaped = false;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  push(text: string, isLast: boolean): void {
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const character = text[at] as string;
      if (character === "\r" || (character === "\n" && this.#previous !== "\r")) this.#line++;
      this.#previous = character;
      if (this.#state !== "item") {
        if (!this.#startsItem(character)) continue;
        [start, this.#itemLine] = [at, this.#line];
      }
      if (!this.#endsItem(character)) continue;
      parseRow(this.#sink, this.#itemLine, this.#item + text.slice(start, at));
      this.#item = "";
      this.#state = character === "," ? "next" : "after";
    }
    if (this.#state === "item") this.#item += text.slice(start);
    if (this.#item.length > MAX_ROW_CHARACTERS) throw rowTooLong(this.#itemLine);
    if (isLast && this.#state !== "after") throw fileError(this.#line, "syntax", "The file ends before its array does");
  }

  #startsItem(character: string): boolean {
    const state = this.#state;
    if (" \t\r\n".includes(character)) return false;
    if (state === "after" || (state === "before" && character !== "[")) {
      const message = "The file must be one JSON array. Send one record on each line as application/x-ndjson";
      throw fileError(this.#line, "syntax", message);
    }
    if (state === "before") this.#state = "first";
    else this.#state = state === "first" && character === "]" ? "after" : "item";
    return this.#state === "item";
  }

  #endsItem(character: string): boolean {
    if (this.#isEscaped) this.#isEscaped = false;
    else if (character === '"') this.#isInString = !this.#isInString;
    else if (this.#isInString) this.#isEscaped = character === "\\";
    else if (character === "{" || character === "[") this.#depth++;
    else if (this.#depth === 0) return character === "," || character === "]";
    else if (character === "}" || character === "]") this.#depth--;
    return false;
  }
}
