/** An in-memory `localStorage` or `sessionStorage`, with method access only. */
export class MemoryStorage {
  readonly #items = new Map<string, string>();

  constructor(original?: MemoryStorage) {
    if (original) this.#items = new Map(original.#items);
  }

  get length(): number {
    return this.#items.size;
  }

  key(index: number): string | null {
    return [...this.#items.keys()][index] ?? null;
  }

  getItem(name: string): string | null {
    return this.#items.get(String(name)) ?? null;
  }

  setItem(name: string, value: string): void {
    this.#items.set(String(name), String(value));
  }

  removeItem(name: string): void {
    this.#items.delete(String(name));
  }

  clear(): void {
    this.#items.clear();
  }
}
