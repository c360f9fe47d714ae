import type { Database } from "../sql/database.ts";
import { join, type Sql, type SqlValue, sql, TRUE } from "../sql/fragment.ts";

const CHUNK_ROWS = 1000;

/**
 * Iterates over a table, aliased as `t`, yielding `_rid` and the selected values. Only one row is in memory at a time,
 * and the loop body may update that row.
 */
export function* scan<Values extends SqlValue[]>(
  database: Database,
  table: Sql,
  selected: Sql[],
  condition: Sql = TRUE,
): Generator<[rid: number, ...Values]> {
  const select = sql`SELECT t._rid, ${join(selected)} FROM ${table} t NOT INDEXED`;
  for (let after = -1, start = -2; after > start; ) {
    start = after;
    const statement = sql`${select} WHERE t._rid > ${start} AND ${condition} ORDER BY t._rid LIMIT ${CHUNK_ROWS}`;
    for (const row of database.rows<[number, ...Values]>(statement)) {
      after = row[0];
      yield row;
    }
  }
}
