import { Checker, DEFAULT_VALIDATION, defaultOf, type Field } from "@quarters/schema";
import { bind, type Column, encode } from "../catalog/column.ts";
import { scan } from "../catalog/scan.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { type Sql, sql, TRUE } from "../sql/fragment.ts";

const TYPES_ONLY = { ...DEFAULT_VALIDATION, enabled: false };

function generatesUuid(field: Field): boolean {
  return field.autoValue === "uuid" || [...(field.fields ?? []), field.items ?? []].flat().some(generatesUuid);
}

/** Whether a field supplies a value for records that omit it. */
export function hasDefault(field: Field): boolean {
  return field.default !== undefined || field.autoValue !== undefined;
}

/** Fills the nulls of a new column with the value that a newly created record would get. */
export function fillDefault(database: Database, table: Table, column: Column): void {
  const { field, storage, name } = column;
  const fill = (rows: Sql): void => {
    // The schema stores a default as written, so nested defaults and normalization still have to be applied.
    const value = bind(storage, encode(storage, new Checker(TYPES_ONLY).value(field, defaultOf(field), name)));
    database.run(sql`UPDATE ${table.sql} SET ${column.sql} = ${value} WHERE ${rows} AND ${column.sql} IS NULL`);
  };
  if (!generatesUuid(field)) fill(TRUE);
  else for (const [rid] of scan(database, table.sql, [TRUE])) fill(sql`_rid = ${rid}`);
}
