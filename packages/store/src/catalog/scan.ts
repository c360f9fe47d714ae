import type { Database } from "../sql/database.ts";
import { join, type Sql, type SqlValue, sql, TRUE } from "../sql/fragment.ts";

const CHUNK_ROWS = 1000;
const CHUNK_CHARACTERS = 2_000_000;

/**
 * Walks a table, whose alias is `t`, giving `_rid` and the selected values. It reads in bounded chunks and holds no
 * cursor between them, so memory stays flat and the loop may write to the table.
 */
export function* scan<Values extends SqlValue[]>(
  database: Database,
  table: Sql,
  selected: Sql[],
  condition: Sql = TRUE,
): Generator<[rid: number, ...Values]> {
  const select = sql`SELECT t._rid, ${join(selected)} FROM ${table} t NOT INDEXED`;
  for (let after = -1; ; ) {
    const chunk: [number, ...Values][] = [];
    let characters = 0;
    const statement = sql`${select} WHERE t._rid > ${after} AND ${condition} ORDER BY t._rid LIMIT ${CHUNK_ROWS}`;
    for (const row of database.rows<[number, ...Values]>(statement)) {
      chunk.push(row);
      after = row[0];
      for (const value of row) if (typeof value === "string") characters += value.length;
      if (characters > CHUNK_CHARACTERS) break;
    }
    if (chunk.length === 0) return;
    yield* chunk;
  }
}
