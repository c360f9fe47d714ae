import type { Input } from "../read/input.ts";

/** SQL that cannot be carried out. The message ends a sentence that starts with the SQL's path. */
export class Refusal extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function unsupported(what: string, advice = ""): Refusal {
  return new Refusal("unsupported", `uses ${what}, which is not supported${advice && `. ${advice.trim()}`}`);
}

/** Gives the result of `work`, or records its refusal as a fault of the input. */
export function attempt<Result>(input: Input, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return input.fault(error.code, error.message);
  }
}
