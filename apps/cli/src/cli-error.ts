import { inspect } from "node:util";

/** What the process ends with, other than 0. */
export const EXIT = { failed: 1, usage: 2, unconfirmed: 3, unreachable: 4, denied: 5, different: 6 } as const;

export type ExitKind = keyof typeof EXIT;

/**
 * A fault that the user can put right. The command prints its message alone, without a stack trace.
 *
 * @example
 * throw new CliError("Port 8787 is in use. Set PORT to another.");
 */
export class CliError extends Error {
  override name = "CliError";
  readonly kind: ExitKind;

  constructor(message: string, kind: ExitKind = "failed") {
    super(message);
    this.kind = kind;
  }
}

/** The system's or library's code for a failure, such as `EADDRINUSE`. */
export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

/** In words, whatever was thrown: a project's own code may throw any value. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return typeof error === "string" ? error : inspect(error);
  return error.cause ? `${error.message}: ${messageOf(error.cause)}` : error.message;
}
