/** Calls an app's listener. Anything it throws is logged, so that it cannot interrupt the SDK's own work. */
export function notify<Values extends unknown[]>(
  listener: ((...values: Values) => void) | undefined,
  ...values: Values
): void {
  try {
    listener?.(...values);
  } catch (error) {
    console.error(error);
  }
}

export class Listeners<Value> {
  readonly #all = new Set<(value: Value) => void>();

  /** Returns a function that removes the listener. */
  add(listener: (value: Value) => void): () => void {
    this.#all.add(listener);
    return () => void this.#all.delete(listener);
  }

  emit(value: Value): void {
    for (const listener of [...this.#all]) notify(listener, value);
  }
}
