// The limits of files, imports and SQL. They have a module of their own, so that the SDK's core does not carry them.

/**
 * The limits on files.
 *
 * @example
 * if (file.size > FILE_LIMITS.bytes) warn();
 */
export const FILE_LIMITS = {
  bytes: 104_857_600,
  nameLength: 255,
  linkSeconds: 3600,
} as const;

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

/**
 * The limits of `POST /admin/sql`.
 *
 * @example
 * const text = `SELECT * FROM item LIMIT ${SQL_LIMITS.rows} OFFSET ?`;
 */
export const SQL_LIMITS = {
  characters: 50_000,
  params: 99,
  rows: 1000,
  resultBytes: 8 * 1024 * 1024,
  /** Rows that one INSERT, UPDATE or DELETE may match. */
  writtenRows: 10_000,
  writtenBytes: 16 * 1024 * 1024,
  recursiveRows: 100_000,
  /** Combinations of rows that scans inside scans may visit, by the query plan. */
  joinedRows: 100_000_000,
} as const;
