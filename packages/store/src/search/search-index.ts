import type { Column } from "../catalog/column.ts";
import type { StoredRow } from "../catalog/row.ts";
import { scan } from "../catalog/scan.ts";
import { memoizeByTable, type Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { identifier, join, raw, type Sql, type SqlValue, sql } from "../sql/fragment.ts";
import { splitWords } from "./words.ts";

/** The most text indexed for one field. Normalization can lengthen text, and a value must stay under 2 MB. */
const MAX_INDEXED_CHARACTERS = 600_000;

/** A table's contentless FTS5 index. The rowid of each entry is the `_rid` of its record. */
export interface SearchIndex {
  name: string;
  sql: Sql;
  /** Sorted by key, so that reordering the fields does not change the index. */
  columns: Column[];
}

export const searchIndexOf = memoizeByTable((table): SearchIndex | undefined => {
  const columns = table.fields.filter(({ field }) => field.searchable).sort((a, b) => Number(a.key) - Number(b.key));
  if (columns.length === 0) return undefined;
  const name = `_search_${table.layout.key}_on_${columns.map(({ key }) => key).join("_")}`;
  return { name, sql: identifier(name), columns };
});

function insert(database: Database, index: SearchIndex, rid: number, texts: SqlValue[]): void {
  const words = texts.map((text) => {
    const all = splitWords((text as string | null) ?? "").join(" ");
    return sql`${Buffer.byteLength(all) > MAX_INDEXED_CHARACTERS * 3 ? all.slice(0, MAX_INDEXED_CHARACTERS) : all}`;
  });
  const names = raw(index.columns.map(({ key }) => `c${key}`).join(", "));
  database.run(sql`INSERT INTO ${index.sql} (rowid, ${names}) VALUES (CAST(${rid} AS INTEGER), ${join(words)})`);
}

/** Creates the index, and fills it from the stored records. */
export function buildSearchIndex(database: Database, table: Table, index: SearchIndex): void {
  const names = raw(index.columns.map(({ key }) => `c${key}`).join(", "));
  // The words are already normalized and split, and the ascii tokenizer leaves them unchanged.
  database.run(
    sql`CREATE VIRTUAL TABLE ${index.sql} USING fts5(${names}, content='', contentless_delete=1, tokenize='ascii')`,
  );
  const columns = index.columns.map((column) => sql`t.${column.sql}`);
  for (const [rid, ...texts] of scan(database, table.sql, columns)) insert(database, index, rid, texts);
}

/** Updates the index after a write. `before` is undefined for an insert, and `after` for a hard delete. */
export function updateSearchIndex(database: Database, table: Table, before?: StoredRow, after?: StoredRow): void {
  const index = searchIndexOf(table);
  if (!index || (before && after && index.columns.every((column) => before.at(column) === after.at(column)))) return;
  if (before) database.run(sql`DELETE FROM ${index.sql} WHERE rowid = CAST(${before.rid} AS INTEGER)`);
  if (!after) return;
  const texts = index.columns.map((column) => after.at(column));
  insert(database, index, after.rid, texts);
}
