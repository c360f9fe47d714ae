import { type LockAddress, stubOf } from "./address.ts";

export interface DebounceConfig<Args extends unknown[]> extends LockAddress {
  /** The quiet time that must follow a call, in milliseconds. 1,000 by default. */
  wait?: number;
  callback(...args: Args): unknown;
}

/**
 * Runs a function for the last of a burst of calls, whichever Workers they come from.
 * @example
 * const reindex = new Debounce({ namespace: env.LOCKS, id: "reindex", wait: 500, callback: rebuild });
 * await reindex.call("products");
 */
export class Debounce<Args extends unknown[] = unknown[]> {
  readonly #config: DebounceConfig<Args>;

  constructor(config: DebounceConfig<Args>) {
    this.#config = config;
  }

  /** Resolves after the wait and, for the last caller, after the callback. */
  async call(...args: Args): Promise<void> {
    const { id, wait = 1000 } = this.#config;
    if (await stubOf(this.#config).debounce(id, wait)) await this.#config.callback(...args);
  }
}
