import { parseJson } from "@quarters/protocol";
import { faultsOf, unreadable } from "../errors.ts";
import { endlessRow, ROW_CHARACTERS, type Sink, type Source } from "./source.ts";

function take(sink: Sink, line: number, text: string): void {
  let data: unknown;
  try {
    data = parseJson(text, "The row");
  } catch (error) {
    sink.refuse(line, faultsOf(error));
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
    // A carriage return at the very end may be half of a line end.
    const rows = (this.#rest + text).split(/\r\n|\n|\r(?!$)/);
    this.#rest = isLast ? "" : (rows.pop() as string);
    for (const row of rows) {
      if (row.trim() !== "") take(this.#sink, this.#line, row);
      this.#line++;
    }
    if (this.#rest.length > ROW_CHARACTERS) throw endlessRow(this.#line);
  }
}

/** An array of records. This only finds where each item ends, so that no more than one is in memory. */
export class JsonArraySource implements Source {
  readonly #sink: Sink;
  #place: "before" | "first" | "next" | "item" | "after" = "before";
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
      if (this.#place !== "item") {
        if (!this.#startsItem(character)) continue;
        [start, this.#itemLine] = [at, this.#line];
      }
      if (!this.#endsItem(character)) continue;
      take(this.#sink, this.#itemLine, this.#item + text.slice(start, at));
      this.#item = "";
      this.#place = character === "," ? "next" : "after";
    }
    if (this.#place === "item") this.#item += text.slice(start);
    if (this.#item.length > ROW_CHARACTERS) throw endlessRow(this.#itemLine);
    if (isLast && this.#place !== "after")
      throw unreadable(this.#line, "syntax", "The file ends before its array does");
  }

  #startsItem(character: string): boolean {
    const place = this.#place;
    if (" \t\r\n".includes(character)) return false;
    if (place === "after" || (place === "before" && character !== "[")) {
      const message = "The file must be one JSON array. Send one record on each line as application/x-ndjson";
      throw unreadable(this.#line, "syntax", message);
    }
    if (place === "before") this.#place = "first";
    else this.#place = place === "first" && character === "]" ? "after" : "item";
    return this.#place === "item";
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
