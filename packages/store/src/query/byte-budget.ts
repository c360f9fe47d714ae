/** Counts the UTF-8 bytes of strings against a limit. They are not measured until the limit could have been reached. */
export class ByteBudget {
  #left: number;
  #unmeasured: string[] = [];
  #characters = 0;

  constructor(bytes: number) {
    this.#left = bytes;
  }

  /** Adds the text's size, and returns whether the total is still within the limit. */
  spend(text: string): boolean {
    this.#unmeasured.push(text);
    this.#characters += text.length;
    if (this.#characters * 3 <= this.#left) return true;
    // A concatenation of repeated parts can be far longer than the memory it uses, and measuring would flatten it.
    if (this.#characters > this.#left) this.#left = -1;
    else for (const part of this.#unmeasured) this.#left -= Buffer.byteLength(part);
    this.#unmeasured = [];
    this.#characters = 0;
    return this.#left >= 0;
  }
}
