import { QuartersError } from "@quarters/protocol";
import type { Catalog } from "../catalog/catalog.ts";
import { loadRow, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Context } from "../request/context.ts";
import type { Database } from "../sql/database.ts";
import { sql } from "../sql/fragment.ts";
import { deleteWithDependents } from "./cascade.ts";

const BATCH_SIZE = 500;
/** A record that cannot be deleted yet is retried after a tenth of its time to live, but no sooner than this. */
const MIN_RETRY_DELAY = 1000;

function tablesWithTtl(catalog: Catalog): [table: Table, milliseconds: number][] {
  return catalog.schema.entities.flatMap((entity) =>
    entity.ttl ? [[catalog.tableOf(entity), entity.ttl * 1000]] : [],
  );
}

/** The time at which the next record expires. */
export function nextExpiry(database: Database, catalog: Catalog): number | undefined {
  const times = tablesWithTtl(catalog).flatMap(([table, milliseconds]) => {
    const row = new TableRow(table);
    const oldest = database.value<number | null>(sql`SELECT min(t._written) FROM ${row.from} WHERE ${row.isLive}`);
    return typeof oldest === "number" ? oldest + milliseconds : [];
  });
  return times.length > 0 ? Math.min(...times) : undefined;
}

/** Deletes a batch of expired records through the normal delete path. `newContext` gives each delete its own limits. */
export function expireRecords(newContext: () => Context): void {
  const { database, catalog, logic } = newContext();
  const now = Date.now();
  for (const [table, milliseconds] of tablesWithTtl(catalog)) {
    const row = new TableRow(table);
    const isDue = sql`${row.isLive} AND t._written <= ${now - milliseconds}`;
    const due = sql`SELECT t._rid FROM ${row.from} WHERE ${isDue} ORDER BY t._written LIMIT ${BATCH_SIZE}`;
    for (const [rid] of [...database.rows<[number]>(due)]) {
      // An earlier delete's cascade or hook may have removed this record, or written to it.
      const expired = loadRow(database, table, sql`t._rid = ${rid} AND ${isDue}`);
      try {
        if (expired) database.transaction(() => deleteWithDependents(newContext(), expired));
      } catch (error) {
        if (!(error instanceof QuartersError)) throw error;
        logic.warn(
          "ttl",
          `${table.entity.collection} ${expired?.id} has expired, and cannot be deleted yet: ${error.message}`,
        );
        const later = Math.round(now - milliseconds + Math.max(MIN_RETRY_DELAY, milliseconds / 10));
        database.run(sql`UPDATE ${table.sql} SET _written = ${later} WHERE _rid = ${rid}`);
      }
    }
  }
}
