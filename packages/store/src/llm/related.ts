import { SYSTEM_CALLER } from "../access/caller.ts";
import { loadRow, type StoredRow, TableRow } from "../catalog/row.ts";
import { findRelation, joinRelation } from "../filter/relation.ts";
import { scopeOf } from "../query/selection.ts";
import type { Context } from "../request/context.ts";
import { sql } from "../sql/fragment.ts";
import { referencesOf } from "../write/references.ts";
import { withoutPasswords } from "./without-passwords.ts";

const MAX_RECORDS = 50;
const MAX_CHARACTERS = 30_000;

/**
 * Loads the records directly related to a row, in either direction, as a JSON object of lists. `_truncated` names the
 * lists that were cut short.
 */
export function loadRelated(context: Context, row: StoredRow): { json: string; rows: StoredRow[] } {
  const { catalog, database } = context;
  const { table } = row;
  const forward = referencesOf(table).map(({ name }) => name);
  const names = [...forward, ...catalog.backlinks(table).map((link) => link.names.at(-1) as string)];
  const scope = scopeOf(context.as(SYSTEM_CALLER));
  const [rows, lists, truncated]: [StoredRow[], string[], string[]] = [[], [], []];
  let characters = 0;
  for (const name of names) {
    const relation = findRelation(catalog, table, name);
    if (!relation) continue;
    const related = new TableRow(relation.target, "related", true);
    const { from, where, order } = joinRelation(scope, relation, row, related);
    const rids = [
      ...database.rows<[number]>(
        sql`SELECT ${related.rid} FROM ${from} WHERE ${where} ORDER BY ${order} LIMIT ${MAX_RECORDS + 1}`,
      ),
    ];
    const included: string[] = [];
    for (const [rid] of rids.slice(0, MAX_RECORDS)) {
      const found = loadRow(database, relation.target, sql`t._rid = ${rid}`) as StoredRow;
      const json = withoutPasswords(found);
      if (characters + json.length > MAX_CHARACTERS) break;
      characters += json.length;
      included.push(json);
      rows.push(found);
    }
    if (included.length < rids.length) truncated.push(name);
    lists.push(`"${name}":[${included.join(",")}]`);
  }
  if (truncated.length > 0) lists.push(`"_truncated":${JSON.stringify(truncated)}`);
  return { json: `{${lists.join(",")}}`, rows };
}
