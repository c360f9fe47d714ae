// A snapshot is lines of JSON arrays, each named by its first member. They are part of the backup format.
import type { SqlValue } from "../sql/fragment.ts";

/** How a table's rows are written. */
export interface TableHeader {
  key: number;
  fieldKeys: number[];
  hasExtras: boolean;
  migrated: string[];
  /** The names of the values of each `row` line. */
  columns: string[];
}

/** Comes first. `source` is the schema as a tenant config, and `tables` has one entry for each of its entities. */
export type SchemaLine = ["schema", { source: unknown; nextKey: number; tables: TableHeader[] }];

/** A row as it is stored. A later line for the same id takes its place. */
export type RowLine = [
  "row",
  table: number,
  rid: number,
  seq: number,
  written: number,
  extra: string | null,
  ...values: SqlValue[],
];

/** A record that was deleted while the snapshot was being written. */
export type DeletedLine = ["gone", table: number, id: string];

/** What is known of a user. */
export type ProfileLine = ["profile", uid: string, displayName: string, role: string | null, teams: string[]];
