import { type FieldError, QuartersError } from "@quarters/sdk";
import { CliError, EXIT, type ExitKind, messageOf } from "../cli-error.ts";
import { printable } from "./output.ts";

const KINDS: Record<string, ExitKind> = {
  data_loss: "unconfirmed",
  network: "unreachable",
  timeout: "unreachable",
  bad_response: "unreachable",
  unavailable: "unreachable",
  unauthenticated: "denied",
  forbidden: "denied",
};

/** One line for each fault, with its line in an imported file where it has one. */
export function faultLines(faults: (FieldError & { line?: number })[]): string[] {
  return faults.map(({ line, message }) => `  ${line === undefined ? "" : `line ${line}: `}${message}`);
}

function describe(error: unknown): { kind: ExitKind; code: string; message: string; errors?: FieldError[] } {
  if (error instanceof CliError) return { kind: error.kind, code: error.kind, message: error.message };
  if (error instanceof QuartersError) {
    const { code, errors } = error;
    return {
      kind: error.status === 401 ? "denied" : (KINDS[code] ?? "failed"),
      code,
      message: messageOf(error),
      errors,
    };
  }
  return { kind: "failed", code: "failed", message: (error instanceof Error && error.stack) || String(error) };
}

/** Prints a failure on standard error, and gives its exit code. */
export function reportFailure(error: unknown, isJson: boolean): number {
  const { kind, ...failure } = describe(error);
  const { message, errors = [] } = failure;
  const faults =
    errors.length === 1 && message.includes(errors[0]?.message ?? "") && !("line" in (errors[0] ?? {})) ? [] : errors;
  console.error(isJson ? JSON.stringify({ error: failure }) : printable([message, ...faultLines(faults)].join("\n")));
  return EXIT[kind];
}
