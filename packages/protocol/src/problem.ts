const KINDS = {
  bad_request: [400, "Bad request"],
  unauthenticated: [401, "Unauthenticated"],
  forbidden: [403, "Forbidden"],
  not_found: [404, "Not found"],
  method_not_allowed: [405, "Method not allowed"],
  conflict: [409, "Conflict"],
  data_loss: [409, "Data would be lost"],
  version_mismatch: [412, "Version mismatch"],
  too_large: [413, "Too large"],
  range_not_satisfiable: [416, "Range not satisfiable"],
  invalid: [422, "Invalid"],
  rejected: [422, "Rejected"],
  upgrade_required: [426, "Upgrade required"],
  rate_limited: [429, "Too many requests"],
  internal: [500, "Internal error"],
  unavailable: [503, "Unavailable"],
} as const;

/** The stable name of a kind of failure. */
export type ProblemCode = keyof typeof KINDS;

/** One fault of an input. `field` is a dotted path, such as `seo.metaTitle` or `tags.1`. */
export interface FieldError {
  field: string;
  code: string;
  message: string;
}

/** The body of every failed answer (RFC 9457). */
export interface Problem {
  status: number;
  /** Later releases may add codes. */
  code: ProblemCode | (string & {});
  title: string;
  detail: string;
  errors?: FieldError[];
  /** In an atomic batch, the position of the operation that failed. */
  index?: number;
  /** Seconds to wait before trying again; also sent as `Retry-After`. */
  retryAfter?: number;
}

/** What a problem may carry beside its code and detail. */
export type ProblemExtras = Pick<Problem, "errors" | "index" | "retryAfter">;

/**
 * The one error of Quarters, on the server and in the SDK. It carries the problem that the caller sees.
 *
 * @example
 * try {
 *   await posts.create({});
 * } catch (error) {
 *   if (error instanceof QuartersError && error.code === "invalid") show(error.errors);
 * }
 */
export class QuartersError extends Error {
  override readonly name = "QuartersError";
  readonly problem: Problem;

  constructor(problem: Problem, options?: ErrorOptions) {
    super(problem.detail, options);
    this.problem = problem;
  }

  get status(): number {
    return this.problem.status;
  }

  get code(): Problem["code"] {
    return this.problem.code;
  }

  get errors(): FieldError[] {
    return this.problem.errors ?? [];
  }
}

/**
 * Makes the error for a code, with that code's status and title.
 *
 * @example
 * throw failure("not_found", "There is no collection named posts");
 */
export function failure(code: ProblemCode, detail: string, extras?: ProblemExtras): QuartersError {
  const [status, title] = KINDS[code];
  return new QuartersError({ status, code, title, detail, ...extras });
}

/**
 * Makes one error of a list of faults. Its detail quotes the first few.
 *
 * @example
 * throw faults("invalid", [{ field: "age", code: "min", message: "age must be at least 18" }]);
 */
export function faults(code: ProblemCode, errors: FieldError[]): QuartersError {
  const shown = errors.slice(0, 3).map((error) => error.message);
  if (errors.length > shown.length) shown.push(`and ${errors.length - shown.length} more`);
  return failure(code, shown.join("; "), { errors });
}

/**
 * Shortens a caller's text, so that a message which repeats it stays small.
 *
 * @example
 * failure("not_found", `There is no collection named ${excerpt(name)}`);
 */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

/**
 * The problem to answer with for anything thrown. An error that is not ours is logged, and its cause kept private.
 *
 * @example
 * const problem = toProblem(error, requestId);
 */
export function toProblem(error: unknown, requestId?: string): Problem {
  if (error instanceof QuartersError) return error.problem;
  console.error(requestId ? `Request ${requestId} failed:` : "An operation failed:", error);
  return failure("internal", "Quarters failed. The cause is in the server's log").problem;
}
