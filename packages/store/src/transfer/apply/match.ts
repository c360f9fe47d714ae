import { defaultOf } from "@quarters/schema";
import type { StoredRow } from "../../catalog/row.ts";
import type { Table } from "../../catalog/table.ts";
import type { Context } from "../../request/context.ts";
import { conflictColumns, findMatch } from "../../write/match.ts";

/** Finds the live record that a row of the file would update. Unlike an upsert, it takes `_owner` from the row. */
export type Matcher = (data: Record<string, unknown>) => StoredRow | undefined;

export function matcherOf(context: Context, table: Table, onConflict: string): Matcher {
  const columns = conflictColumns(context, table, onConflict);
  return (data) =>
    findMatch(context, table, columns, ({ name, field }) =>
      Object.hasOwn(data, name) ? data[name] : defaultOf(field),
    );
}
