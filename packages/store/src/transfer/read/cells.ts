import { excerpt, faults, type ImportParameters, parseJson } from "@quarters/protocol";
import { FIELD_TYPES, type Field, storageOf } from "@quarters/schema";
import { unescapeFormula } from "../formula-escape.ts";
import { AMBIGUOUS, ColumnFormat, shareFormat } from "./column-format.ts";
import { type DateOrder, readDateTime, readTime } from "./dates.ts";
import { type DecimalMark, integerDigits, readNumber } from "./numbers.ts";

/** Parses a cell. Text that it cannot parse is returned unchanged, so that validation reports the error. */
export type CellReader = (text: string, line: number) => unknown;

const BOOLEANS = new Map<string, boolean>([
  ...["true", "t", "yes", "y", "1", "wahr", "vrai", "verdadero"].map((word) => [word, true] as const),
  ...["false", "f", "no", "n", "0", "falsch", "faux", "falso"].map((word) => [word, false] as const),
]);
/** Spreadsheets add this to a date. */
const MIDNIGHT = /T00:00(?::00(?:\.0+)?)?Z?$/;

function readJson({ name }: Field, text: string): unknown {
  try {
    return parseJson(text, `${name}, ${excerpt(text)},`);
  } catch (error) {
    throw faults("invalid", [{ field: name, code: "type", message: (error as Error).message }]);
  }
}

/** Creates the readers for one file's columns, and tracks the number and date formats that they detect. */
export class CellReaders {
  readonly #parameters: ImportParameters;
  readonly #separator: string;
  readonly #marks = new Map<Field, ColumnFormat<DecimalMark>>();
  readonly #orders: ColumnFormat<DateOrder>[] = [];
  #isFinal = false;

  constructor(parameters: ImportParameters, separator: string) {
    this.#parameters = parameters;
    this.#separator = separator;
  }

  readerOf(field: Field): CellReader {
    if (FIELD_TYPES[field.type] === FIELD_TYPES.text) return unescapeFormula;
    if (field.type === "reference") return (text) => unescapeFormula(text) || null;
    const read = this.#typedReader(field);
    return (cell, line) => {
      const text = unescapeFormula(cell);
      if (field.type === "enum" && field.enum?.includes(text)) return text;
      const trimmed = text.trim();
      return trimmed === "" ? null : read(trimmed, line);
    };
  }

  /** Called at the end of the file. After this, a value that is still ambiguous is rejected. */
  finalize(): void {
    this.#isFinal = true;
    shareFormat(this.#orders);
    shareFormat([...this.#marks.values()]);
    // In an integer column, the file's separator implies the decimal mark, and the other mark groups thousands.
    const implied = ({ ",": "point", ";": "comma" } as const)[this.#separator];
    for (const [field, mark] of this.#marks) if (storageOf(field) !== "real") mark.variant ??= implied;
  }

  #typedReader(field: Field): CellReader {
    const storage = storageOf(field);
    if (storage === "boolean") return (text) => BOOLEANS.get(text.toLowerCase()) ?? text;
    if (field.type === "file") return (text) => (text.startsWith("{") ? readJson(field, text) : text);
    if (storage === "json") return (text) => readJson(field, text);
    if (storage !== "text") return this.#numberReader(field);
    if (field.type === "time") return readTime;
    return ["date", "timestamp", "datetime"].includes(field.type) ? this.#dateReader(field) : (text) => text;
  }

  #numberReader(field: Field): CellReader {
    const mark = new ColumnFormat(field.name, "decimal=point or decimal=comma", this.#parameters.decimal);
    this.#marks.set(field, mark);
    const storage = storageOf(field);
    return (text, line) => {
      const number = readNumber(text, line, mark, this.#separator === ",");
      if (number === AMBIGUOUS) return this.#isFinal ? mark.throwAmbiguous(text, line) : number;
      if (number === undefined) return text;
      const digits = storage === "real" && number.length < 16 ? undefined : integerDigits(number);
      if (digits === undefined) return storage === "real" ? Number(number) : text;
      // A bigint reaches validation with every digit, and is rejected there if the field would round it.
      return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
    };
  }

  #dateReader(field: Field): CellReader {
    const order = new ColumnFormat(field.name, "dateOrder=dmy or dateOrder=mdy", this.#parameters.dateOrder);
    this.#orders.push(order);
    return (text, line) => {
      const date = readDateTime(text, line, order);
      if (date === AMBIGUOUS) return this.#isFinal ? order.throwAmbiguous(text, line) : date;
      return field.type === "date" ? date.replace(MIDNIGHT, "") : date;
    };
  }
}
