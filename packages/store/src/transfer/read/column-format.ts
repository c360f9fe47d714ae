import { excerpt } from "@quarters/protocol";
import { unreadable } from "../errors.ts";

/** Stands for a value that can be read in two ways, while nothing has told which. */
export const UNDECIDED = Symbol("undecided");

/** One of two ways to write a column's values, such as its decimal mark. The column's own values may show which. */
export class Convention<Way extends string> {
  way: Way | undefined;
  readonly #field: string;
  readonly #advice: string;
  readonly #isGiven: boolean;
  #witness = "";

  /** `advice` names the option that settles it, and `given` is that option's value. */
  constructor(field: string, advice: string, given: Way | undefined) {
    this.way = given;
    this.#field = field;
    this.#advice = advice;
    this.#isGiven = given !== undefined;
  }

  /** Notes a value that is written in one way, and gives the way to read it in. */
  shown(way: Way, text: string, line: number): Way {
    if (this.way === undefined) [this.way, this.#witness] = [way, `${excerpt(text)} on line ${line}`];
    if (this.way === way || this.#isGiven) return this.way;
    const message = `The column ${this.#field} is written in two ways: ${excerpt(text)} here, and ${this.#witness}. Correct one, or set ${this.#advice}`;
    throw unreadable(line, "ambiguous", message, this.#field);
  }

  /** Refuses the file for a value that nothing has settled. */
  refuse(text: string, line: number): never {
    const message = `${excerpt(text)} in the column ${this.#field} can be read in two ways. Set ${this.#advice}`;
    throw unreadable(line, "ambiguous", message, this.#field);
  }
}

/** Gives each column that has shown nothing the way on which the others agree. */
export function share<Way extends string>(conventions: Convention<Way>[]): void {
  const [way, other] = new Set(conventions.flatMap((convention) => convention.way ?? []));
  if (other === undefined) for (const convention of conventions) convention.way ??= way;
}
