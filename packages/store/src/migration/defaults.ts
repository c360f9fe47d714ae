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

/** True for a field that gives a value to the records that leave it out. */
export function hasDefault(field: Field): boolean {
  return field.default !== undefined || field.autoValue !== undefined;
}

/** Gives a new column, where it is empty, the value that a record created now would get. */
export function fillDefault(database: Database, table: Table, column: Column): void {
  const { field, storage, name } = column;
  const fill = (rows: Sql): void => {
    // The model holds a default as it was written: without nested defaults, and not in normal form.
    const value = bind(storage, encode(storage, new Checker(TYPES_ONLY).value(field, defaultOf(field), name)));
    database.run(sql`UPDATE ${table.sql} SET ${column.sql} = ${value} WHERE ${rows} AND ${column.sql} IS NULL`);
  };
  if (!generatesUuid(field)) fill(TRUE);
  else for (const [rid] of scan(database, table.sql, [TRUE])) fill(sql`_rid = ${rid}`);
}
