// A snapshot has one JSON array per line, whose first element is the line's kind. This is part of the backup format.
import type { SqlValue } from "../sql/fragment.ts";

/** Describes the `row` lines of one table. */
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

/** A row as it is stored. A later line with the same id replaces it. */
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

/** A user's profile. */
export type ProfileLine = ["profile", uid: string, displayName: string, role: string | null, teams: string[]];
