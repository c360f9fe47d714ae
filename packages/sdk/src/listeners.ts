/** Calls the app's code. What it throws is logged, so that it cannot leave the SDK's own work half done. */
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

  /** Gives the function that removes the listener again. */
  add(listener: (value: Value) => void): () => void {
    this.#all.add(listener);
    return () => void this.#all.delete(listener);
  }

  emit(value: Value): void {
    for (const listener of [...this.#all]) notify(listener, value);
  }
}
