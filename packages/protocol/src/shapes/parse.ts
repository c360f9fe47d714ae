import type { z } from "zod";
import { type FieldError, failure, faults, type ProblemCode } from "../problem.ts";

function describe(issue: z.core.$ZodIssue): FieldError[] {
  const at = (...more: string[]): string => [...issue.path.map(String), ...more].join(".").slice(0, 200);
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({ field: at(key), code: "unknown_key", message: `${at(key)} is not a known key` }));
  }
  if (issue.code === "invalid_union") {
    // A union says only "Invalid input". The alternative that is of the value's type knows the cause.
    const fitting = issue.errors.filter((own) =>
      own.every(({ code, path }) => path.length > 0 || code !== "invalid_type"),
    );
    const [cause] = fitting.length === 1 ? (fitting[0] ?? []) : [];
    if (cause)
      return [
        { field: at(), code: issue.code, message: `${at(...cause.path.map(String)) || "The body"}: ${cause.message}` },
      ];
  }
  return [{ field: at(), code: issue.code, message: `${at() || "The body"}: ${issue.message}` }];
}

/**
 * Checks a caller's value against a shape, and throws a problem that lists every fault.
 *
 * @example
 * const query = parseShape(queryShape, parseJson(body));
 */
export function parseShape<Value>(shape: z.ZodType<Value>, value: unknown, code: ProblemCode = "bad_request"): Value {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  throw faults(code, result.error.issues.flatMap(describe).slice(0, 100));
}

/**
 * Reads a query parameter that is true or false. Naming it without a value is true.
 *
 * @example
 * parseFlag("dryRun", ""); // true
 */
export function parseFlag(name: string, text: string | undefined): boolean {
  if (text === undefined || text === "false" || text === "0") return false;
  if (text === "true" || text === "1" || text === "") return true;
  throw failure("bad_request", `The parameter ${name} takes true or false`);
}
