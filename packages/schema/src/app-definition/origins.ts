import type { Input } from "../read/input.ts";
import type { Fault } from "../validate/checker.ts";

/** Where each part of a converted document came from, so that its faults can be told in the author's terms. */
export class Origins {
  readonly #paths = new Map<string, string>();

  /** Notes that the canonical `path`, and all below it that has no note of its own, was made from `input`. */
  note(path: string, input: Input): void {
    this.#paths.set(path, input.path);
  }

  /** A part without a note was copied, and stands at the same path in both documents. */
  trace(fault: Fault): Fault {
    for (const steps = fault.field.split("."); steps.length > 0; steps.pop()) {
      const field = this.#paths.get(steps.join("."));
      if (field !== undefined)
        return { field, code: fault.code, message: field + fault.message.slice(fault.field.length) };
    }
    return fault;
  }
}
