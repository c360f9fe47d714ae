const MB = 1024 * 1024;

/**
 * Every limit on a request. A limit may rise in a later release, and never falls.
 *
 * @example
 * if (operations.length > LIMITS.batchOperations) sendInParts(operations);
 */
export const LIMITS = {
  /** The values of one record, as JSON. */
  recordBytes: MB,
  /** A request body that has no limit of its own. It leaves room for a record's names, escapes and spacing. */
  bodyBytes: 2 * MB,
  recordDepth: 64,
  idLength: 255,
  /** The body of a request about tenants, keys, users or settings. */
  settingsBytes: 64 * 1024,
  schemaBytes: 1.5 * MB,
  batchOperations: 1000,
  batchBytes: 16 * MB,
  /** The answers of one batch, together. */
  batchAnswerBytes: 20 * MB,
  /** Hashing is slow on purpose, so one request may only ask for so much of it. */
  hashesPerRequest: 100,
  /** Records that one delete may reach through `onDelete` and `references` lists. */
  cascadeRecords: 100_000,
  idempotencyKeyLength: 255,
  pageRecords: 1000,
  pageBytes: 8 * MB,
  offset: 1_000_000,
  sortKeys: 8,
  inValues: 10_000,
  whereConditions: 200,
  whereDepth: 12,
  /** Relations that one path of a filter may pass through. */
  whereRelations: 4,
  /** The text of `contains`, `startsWith`, `endsWith` and `search`. */
  searchLength: 1000,
  searchWords: 32,
  expandDepth: 3,
  expandRelations: 16,
  expandRecords: 100,
  aggregateValues: 20,
  aggregateGroupFields: 8,
} as const;

/** The page size of a query without `limit`. */
export const DEFAULT_PAGE_RECORDS = 50;

/**
 * The longest lease of a lock, and the longest wait for one, in milliseconds.
 *
 * @example
 * await app.locks.acquire("report", { ttl: 5000, wait: LEASE_LIMITS.wait });
 */
export const LEASE_LIMITS = { ttl: 86_400_000, wait: 60_000 } as const;

/**
 * Writes a limit in bytes as people read it.
 *
 * @example
 * formatBytes(LIMITS.recordBytes); // "1 MB"
 */
export function formatBytes(bytes: number): string {
  return bytes >= MB ? `${bytes / MB} MB` : `${bytes / 1024} kB`;
}
