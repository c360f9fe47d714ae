import { type FieldError, QuartersError } from "@quarters/sdk";
import { CliError, EXIT, type ExitKind, messageOf } from "../cli-error.ts";
import { count, printable } from "./output.ts";

const KINDS: Record<string, ExitKind> = {
  data_loss: "unconfirmed",
  network: "unreachable",
  timeout: "unreachable",
  bad_response: "unreachable",
  unavailable: "unreachable",
  unauthenticated: "denied",
  forbidden: "denied",
};

/** One line for each error, with its line number in an imported file if it has one. */
export function errorLines(faults: (FieldError & { line?: number })[]): string[] {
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

/** A problem's detail may quote its first few errors inline. This prints each error once, on its own line. */
function formatFailure(message: string, errors: FieldError[] = []): string {
  const [first] = errors;
  if (!first || (errors.length === 1 && message.includes(first.message) && !("line" in first))) return message;
  const last = errors.slice(0, 3).findLast((error) => message.includes(error.message));
  if (!last) return [message, ...errorLines(errors)].join("\n");
  const lead = message
    .slice(0, message.indexOf(first.message))
    .replace(/line \d+: $/i, "")
    .trim();
  const rest = message.slice(message.lastIndexOf(last.message) + last.message.length);
  const lines = [
    lead || `${count(errors.length, "fault")}:`,
    ...errorLines(errors),
    rest.replace(/^(; and \d+ more)?\.? ?/, ""),
  ];
  return lines.join("\n").trimEnd();
}

/** Prints a failure on standard error, and returns its exit code. */
export function reportFailure(error: unknown, isJson: boolean): number {
  const { kind, ...failure } = describe(error);
  console.error(
    isJson ? JSON.stringify({ error: failure }) : printable(formatFailure(failure.message, failure.errors)),
  );
  return EXIT[kind];
}
