import { type FieldError, failure, IMPORT_LIMITS, type ImportError, QuartersError } from "@quarters/protocol";

/** The error codes that concern a single row. Any other error aborts the import. */
const ROW_ERROR_CODES = ["bad_request", "forbidden", "conflict", "too_large", "invalid", "rejected"];

/** Counts the bad rows of a file, and keeps the errors of the first ones. */
export class ImportErrors {
  rows = 0;
  #errors: ImportError[] = [];

  /** Sorted by line, regardless of which step found them. */
  get errors(): ImportError[] {
    return this.#errors.toSorted((a, b) => a.line - b.line).slice(0, IMPORT_LIMITS.errors);
  }

  get isFull(): boolean {
    return this.rows >= IMPORT_LIMITS.errors;
  }

  /** False if errors on earlier lines already fill the response. */
  wouldReport(line: number): boolean {
    return line < (this.errors[IMPORT_LIMITS.errors - 1]?.line ?? Number.POSITIVE_INFINITY);
  }

  add(line: number, errors: FieldError[]): void {
    this.rows++;
    for (const error of errors) this.#errors.push({ line, ...error });
    if (this.#errors.length > 4 * IMPORT_LIMITS.errors) this.#errors = this.errors;
  }

  toError(): QuartersError {
    const { errors } = this;
    const shown = errors.slice(0, 3).map(({ line, message }) => `Line ${line}: ${message}`);
    if (errors.length > shown.length) shown.push("There are more faults");
    return failure("invalid", `Nothing was imported. ${shown.join(". ")}`, { errors });
  }
}

/** The field errors of a rejected row. Rethrows an error that is not about the row. */
export function rowErrors(error: unknown): FieldError[] {
  if (!(error instanceof QuartersError) || !ROW_ERROR_CODES.includes(error.code)) throw error;
  return error.errors.length > 0 ? error.errors : [{ field: "", code: error.code, message: error.message }];
}

/** An error that makes the whole file unreliable to read, so that skipping the row is not enough. */
export function fileError(line: number, code: string, message: string, field = ""): QuartersError {
  const errors = new ImportErrors();
  errors.add(line, [{ field, code, message }]);
  return errors.toError();
}
