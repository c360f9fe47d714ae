/**
 * An error caused by the function's own code. `line` and `trace` refer to its module's source. They are missing where
 * the
 * engine was stopped from outside, and where what was thrown is not an Error.
 *
 * @example
 * if (error instanceof SandboxError) console.log(error.kind, error.line, error.message);
 */
export class SandboxError extends Error {
  override readonly name = "SandboxError";
  readonly kind: "thrown" | "limit" | "syntax";
  readonly line?: number;
  readonly trace?: string;

  constructor(
    kind: SandboxError["kind"],
    message: string,
    { line, trace, cause }: { line?: number; trace?: string; cause?: unknown } = {},
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.kind = kind;
    this.line = line;
    this.trace = trace;
  }
}

/**
 * Thrown by a host for the function to catch, as an Error with the details as its properties. If the function does not
 * catch it, it becomes the `cause` of the SandboxError.
 *
 * @example
 * throw new HostError("There is no such record.", { code: "not_found" });
 */
export class HostError extends Error {
  override readonly name = "HostError";
  readonly details: object;

  constructor(message: string, details: object = {}) {
    super(message);
    this.details = details;
  }
}

export function limitError(what: string): SandboxError {
  return new SandboxError("limit", `The function ${what}.`);
}
