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

/** A problem's detail may quote its first faults, in one line. They are told once, each on a line of its own. */
function inWords(message: string, errors: FieldError[] = []): string {
  const [first] = errors;
  if (!first || (errors.length === 1 && message.includes(first.message) && !("line" in first))) return message;
  const last = errors.slice(0, 3).findLast((error) => message.includes(error.message));
  if (!last) return [message, ...faultLines(errors)].join("\n");
  const lead = message
    .slice(0, message.indexOf(first.message))
    .replace(/line \d+: $/i, "")
    .trim();
  const rest = message.slice(message.lastIndexOf(last.message) + last.message.length);
  const lines = [
    lead || `${count(errors.length, "fault")}:`,
    ...faultLines(errors),
    rest.replace(/^(; and \d+ more)?\.? ?/, ""),
  ];
  return lines.join("\n").trimEnd();
}

/** Prints a failure on standard error, and gives its exit code. */
export function reportFailure(error: unknown, isJson: boolean): number {
  const { kind, ...failure } = describe(error);
  console.error(isJson ? JSON.stringify({ error: failure }) : printable(inWords(failure.message, failure.errors)));
  return EXIT[kind];
}
