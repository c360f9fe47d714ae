import type { Input } from "../read/input.ts";

/** Invalid or unsupported SQL. The message completes a sentence that starts with the SQL's path. */
export class SqlError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function unsupported(what: string, advice = ""): SqlError {
  return new SqlError("unsupported", `uses ${what}, which is not supported${advice && `. ${advice.trim()}`}`);
}

/** Returns the result of `work`, or records its `SqlError` on the input. */
export function attempt<Result>(input: Input, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return input.fault(error.code, error.message);
  }
}
