/** Counts the UTF-8 bytes of texts against a limit. Measuring is put off while the limit is out of reach. */
export class ByteBudget {
  #left: number;
  #unmeasured: string[] = [];
  #characters = 0;

  constructor(bytes: number) {
    this.#left = bytes;
  }

  /** Spends the text's size, and says whether the total is still within the limit. */
  spend(text: string): boolean {
    this.#unmeasured.push(text);
    this.#characters += text.length;
    if (this.#characters * 3 <= this.#left) return true;
    // A text of repeated parts can be far longer than the memory it takes, until measuring flattens it.
    if (this.#characters > this.#left) this.#left = -1;
    else for (const part of this.#unmeasured) this.#left -= Buffer.byteLength(part);
    this.#unmeasured = [];
    this.#characters = 0;
    return this.#left >= 0;
  }
}
