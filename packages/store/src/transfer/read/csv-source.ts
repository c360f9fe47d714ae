import { type FieldError, faults, type ImportParameters, QuartersError } from "@quarters/protocol";
import { type Field, isObject, setOwn } from "@quarters/schema";
import type { Table } from "../../catalog/table.ts";
import { rowErrors } from "../errors.ts";
import { type CellReader, CellReaders } from "./cells.ts";
import { AMBIGUOUS } from "./column-format.ts";
import { CsvParser, type CsvRow } from "./csv-parser.ts";
import { EXTRA, findHeader, type Header } from "./header.ts";
import type { Cell, Sink, Source } from "./source.ts";

const isBlank = (cell: Cell | undefined): boolean => !cell || cell.trim() === "";

/** `""` alone on a line is an empty string. Some programs write an empty row as several of them. */
const isEmptyRow = (cells: Cell[]): boolean => cells.every(isBlank) && !(cells.length === 1 && cells[0] === "");

function rowShapeError({ cells, hasStrayQuote }: CsvRow, { fields }: Header): string | undefined {
  if (hasStrayQuote) return 'Text follows a closing quote. Inside quotes, a quote is written twice: ""';
  const width = fields.findLastIndex((field) => field !== undefined) + 1;
  if (cells.length < width) return `The row has ${cells.length} cells, and the header ${width}`;
  const stray = cells.findIndex((cell, at) => fields[at] === undefined && !isBlank(cell));
  return stray < 0
    ? undefined
    : `Cell ${stray + 1} has no column in the header. A cell that holds the separator needs quotes`;
}

/** Converts the rows below a header to records. */
class Sheet {
  readonly header: Header;
  readonly parser: CsvParser;
  readonly readers: CellReaders;
  readonly #columns: { at: number; field: Field; read: CellReader }[];

  constructor(table: Table, header: Header, parameters: ImportParameters) {
    this.header = header;
    this.parser = new CsvParser(header.separator, header.isSpaced);
    this.readers = new CellReaders(parameters, header.separator);
    this.#columns = header.fields.flatMap((field, at) => {
      if (!field) return [];
      const isId = field === table.id.field || field.name === "_owner";
      return { at, field, read: this.readers.readerOf(isId ? { name: field.name, type: "reference" } : field) };
    });
  }

  /** Reads every cell even if one is ambiguous, because the others may determine the formats of their own columns. */
  recordOf(line: number, cells: Cell[]): Record<string, unknown> | typeof AMBIGUOUS {
    const data: Record<string, unknown> = {};
    let isAmbiguous = false;
    let extras: unknown;
    for (const { at, field, read } of this.#columns) {
      const cell = cells[at] ?? null;
      const value = cell === null ? null : read(cell, line);
      if (value === AMBIGUOUS) isAmbiguous = true;
      else if (field === EXTRA) extras = value;
      else if (field.name === "__proto__") setOwn(data, field.name, value);
      else data[field.name] = value;
    }
    if (isAmbiguous) return AMBIGUOUS;
    if (extras === undefined || extras === null) return data;
    if (isObject(extras)) return { ...extras, ...data };
    throw faults("invalid", [{ field: EXTRA.name, code: "type", message: `${EXTRA.name} must be a JSON object` }]);
  }
}

/** The errors of a row whose cells could not be parsed. An ambiguity is rethrown, because it affects the whole file. */
export function cellErrors(error: unknown): FieldError[] {
  if (error instanceof QuartersError && error.errors[0]?.code === "ambiguous") throw error;
  return rowErrors(error);
}

export class CsvSource implements Source {
  readonly #table: Table;
  readonly #parameters: ImportParameters;
  readonly #sink: Sink;
  #sheet: Sheet | undefined;

  constructor(table: Table, parameters: ImportParameters, sink: Sink) {
    this.#table = table;
    this.#parameters = parameters;
    this.#sink = sink;
  }

  /** The first piece must include the whole header. */
  push(text: string, isLast: boolean): void {
    const [table, parameters] = [this.#table, this.#parameters];
    this.#sheet ??= new Sheet(table, findHeader(table, text, isLast, parameters.separator), parameters);
    const sheet = this.#sheet;
    for (const row of sheet.parser.rows(text, isLast)) {
      if (row.line > sheet.header.line && !isEmptyRow(row.cells)) this.#readRow(sheet, row);
    }
    if (isLast) sheet.readers.finalize();
  }

  release(line: number, cells: Cell[]): unknown {
    return this.#sheet?.recordOf(line, cells);
  }

  #readRow(sheet: Sheet, row: CsvRow): void {
    const { line, cells } = row;
    const message = rowShapeError(row, sheet.header);
    let data: unknown;
    try {
      if (message) throw faults("invalid", [{ field: "", code: "syntax", message }]);
      data = sheet.recordOf(line, cells);
    } catch (error) {
      this.#sink.refuse(line, cellErrors(error));
      return;
    }
    if (data === AMBIGUOUS) this.#sink.hold(line, cells);
    else this.#sink.record(line, data);
  }
}
