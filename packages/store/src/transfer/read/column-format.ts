import { excerpt } from "@quarters/protocol";
import { fileError } from "../errors.ts";

/** Stands for a value that can be read in two ways, while nothing has told which. */
export const AMBIGUOUS = Symbol("undecided");

/** One of two ways to write a column's values, such as its decimal mark. The column's own values may show which. */
export class ColumnFormat<Variant extends string> {
  variant: Variant | undefined;
  readonly #field: string;
  readonly #optionHint: string;
  readonly #isExplicit: boolean;
  #example = "";

  /** `advice` names the option that settles it, and `given` is that option's value. */
  constructor(field: string, optionHint: string, explicit: Variant | undefined) {
    this.variant = explicit;
    this.#field = field;
    this.#optionHint = optionHint;
    this.#isExplicit = explicit !== undefined;
  }

  /** Notes a value that is written in one way, and gives the way to read it in. */
  observe(variant: Variant, text: string, line: number): Variant {
    if (this.variant === undefined) [this.variant, this.#example] = [variant, `${excerpt(text)} on line ${line}`];
    if (this.variant === variant || this.#isExplicit) return this.variant;
    const message = `The column ${this.#field} is written in two ways: ${excerpt(text)} here, and ${this.#example}. Correct one, or set ${this.#optionHint}`;
    throw fileError(line, "ambiguous", message, this.#field);
  }

  /** Refuses the file for a value that nothing has settled. */
  throwAmbiguous(text: string, line: number): never {
    const message = `${excerpt(text)} in the column ${this.#field} can be read in two ways. Set ${this.#optionHint}`;
    throw fileError(line, "ambiguous", message, this.#field);
  }
}

/** Gives each column that has shown nothing the way on which the others agree. */
export function shareFormat<Variant extends string>(formats: ColumnFormat<Variant>[]): void {
  const [variant, other] = new Set(formats.flatMap((format) => format.variant ?? []));
  if (other === undefined) for (const format of formats) format.variant ??= variant;
}
