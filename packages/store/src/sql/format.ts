import { failure } from "@quarters/protocol";
import type { Database } from "./database.ts";
import { raw, sql } from "./fragment.ts";

/**
 * The steps that upgrade an object's storage to the current format. The number of steps is the format version. A
 * released step never changes: a later format appends one.
 */
export type FormatSteps = readonly ((database: Database) => void)[];

/** The stored format version, or 0 for an object that was never initialized. Reading it writes nothing. */
export function storedFormat(database: Database): number {
  const exists = database.holds(raw("EXISTS (SELECT 1 FROM sqlite_master WHERE name = '_format')"));
  return exists ? (database.value<number>(raw("SELECT version FROM _format")) ?? 0) : 0;
}

/** Runs the steps that the storage lacks, in one transaction. Storage from a later release is left untouched. */
export function upgradeFormat(database: Database, steps: FormatSteps, stored = storedFormat(database)): void {
  if (stored === steps.length) return;
  if (stored > steps.length) {
    const detail = `The data has format ${stored}, and this release reads up to ${steps.length}. Run a newer Quarters`;
    throw failure("unavailable", detail, { retryAfter: 60 });
  }
  database.transaction(() => {
    database.run(raw("CREATE TABLE IF NOT EXISTS _format (only INTEGER PRIMARY KEY, version INTEGER NOT NULL) STRICT"));
    for (const step of steps.slice(stored)) step(database);
    database.run(sql`INSERT OR REPLACE INTO _format VALUES (1, ${steps.length})`);
  });
}
