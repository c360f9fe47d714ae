import type { FieldError } from "./problem.ts";

/**
 * The limits of an import.
 *
 * @example
 * if (file.size > IMPORT_LIMITS.bytes) splitFile(file);
 */
export const IMPORT_LIMITS = {
  bytes: 100 * 1024 * 1024,
  /** The rows of an import that is all or nothing. */
  rows: 500_000,
  /** The same, where rows are written one by one. */
  singleRows: 50_000,
  /** The same, where the collection has a hashed field. */
  hashedRows: 200,
  /** The faults that an answer lists. */
  errors: 100,
} as const;

export type ImportFormat = "csv" | "ndjson" | "json";
export type ExportFormat = "csv" | "ndjson";

/** The parameters of `POST /data/:collection/_import`. The last four settle what a file leaves open. */
export interface ImportParameters {
  /** `skip` leaves out bad rows and stores the rest. By default one bad row stops all. */
  onError?: "abort" | "skip";
  /** The id, a unique field, or the fields of a unique index. A row that matches a record updates it. */
  onConflict?: string;
  /** Gives the same answer, and stores nothing. */
  dryRun?: boolean;
  /** A label of the Encoding Standard, such as `windows-1251`. */
  encoding?: string;
  separator?: "comma" | "semicolon" | "tab" | "pipe";
  decimal?: "point" | "comma";
  /** Whether `03/04/2024` has its day or its month first. */
  dateOrder?: "dmy" | "mdy";
}

/** A fault of a file. `line` is where its row starts, counted from 1. */
export interface ImportError extends FieldError {
  line: number;
}

export interface ImportResult {
  /** The rows that created or updated a record. */
  imported: number;
  skipped: number;
  /** Why rows were skipped, up to the limit. */
  errors: ImportError[];
}
