import { failure, LIMITS, parseExact, type SchemaVersion } from "@quarters/protocol";
import type { Schema } from "@quarters/schema";
import { ByteBudget } from "../query/byte-budget.ts";
import type { Database } from "../sql/database.ts";
import { sql } from "../sql/fragment.ts";

/** The schema versions older than `before`, newest first. */
export function listVersions(
  database: Database,
  limit: number,
  before: number,
): { data: SchemaVersion[]; next: string | null } {
  const data: SchemaVersion[] = [];
  const budget = new ByteBudget(LIMITS.pageBytes);
  // Read one row at a time: an unfinished cursor prevents SQLite from dropping any table or index.
  while (data.length < limit) {
    const row = database.first<[number, number, string]>(sql`SELECT version, at, changes FROM _schema_changes
      WHERE version < ${data.at(-1)?.version ?? before} ORDER BY version DESC LIMIT 1`);
    if (!row || !budget.spend(row[2])) break;
    const [version, at, changes] = row;
    data.push({ version, at: new Date(at).toISOString(), changes: JSON.parse(changes) });
  }
  const oldest = data.at(-1)?.version ?? 1;
  return { data, next: oldest > 1 ? String(oldest) : null };
}

export function loadVersion(database: Database, version: number): Schema {
  const model = database.value<string>(sql`SELECT model FROM _schemas WHERE version = ${version}`);
  if (model === undefined) throw failure("not_found", `The schema has no version ${version}`);
  return parseExact(model) as Schema;
}
