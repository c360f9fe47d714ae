import { excerpt } from "@quarters/protocol";
import { fileError } from "../errors.ts";

/** Returned for a value that has two possible readings while the column's format is still unknown. */
export const AMBIGUOUS = Symbol("undecided");

/** Which of two formats a column's values use, such as its decimal mark. It may be detected from the values. */
export class ColumnFormat<Variant extends string> {
  variant: Variant | undefined;
  readonly #field: string;
  readonly #optionHint: string;
  readonly #isExplicit: boolean;
  #example = "";

  /** `optionHint` names the import option that sets the format, and `explicit` is that option's value. */
  constructor(field: string, optionHint: string, explicit: Variant | undefined) {
    this.variant = explicit;
    this.#field = field;
    this.#optionHint = optionHint;
    this.#isExplicit = explicit !== undefined;
  }

  /** Records a value that has only one possible format, and returns the format to read it in. */
  observe(variant: Variant, text: string, line: number): Variant {
    if (this.variant === undefined) [this.variant, this.#example] = [variant, `${excerpt(text)} on line ${line}`];
    if (this.variant === variant || this.#isExplicit) return this.variant;
    const message = `The column ${this.#field} is written in two ways: ${excerpt(text)} here, and ${this.#example}. Correct one, or set ${this.#optionHint}`;
    throw fileError(line, "ambiguous", message, this.#field);
  }

  /** Rejects the file because of a value whose format is still unknown. */
  throwAmbiguous(text: string, line: number): never {
    const message = `${excerpt(text)} in the column ${this.#field} can be read in two ways. Set ${this.#optionHint}`;
    throw fileError(line, "ambiguous", message, this.#field);
  }
}

/** Gives each column whose format is unknown the format of the other columns, if they agree. */
export function shareFormat<Variant extends string>(formats: ColumnFormat<Variant>[]): void {
  const [variant, other] = new Set(formats.flatMap((format) => format.variant ?? []));
  if (other === undefined) for (const format of formats) format.variant ??= variant;
}
