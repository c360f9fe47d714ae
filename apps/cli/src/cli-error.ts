import { inspect } from "node:util";

/** The non-zero exit codes. */
export const EXIT = { failed: 1, usage: 2, unconfirmed: 3, unreachable: 4, denied: 5, different: 6 } as const;

export type ExitKind = keyof typeof EXIT;

/**
 * An error that the user can fix. The command prints only its message, without a stack trace.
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

/** The system or library error code, such as `EADDRINUSE`. */
export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

/** A message for any thrown value, since a project's own code may throw a non-Error. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return typeof error === "string" ? error : inspect(error);
  return error.cause ? `${error.message}: ${messageOf(error.cause)}` : error.message;
}
