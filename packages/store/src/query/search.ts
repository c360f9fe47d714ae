import { LIMITS } from "@quarters/protocol";
import type { Access } from "../access/access.ts";
import type { Column } from "../catalog/column.ts";
import type { TableRow } from "../catalog/row.ts";
import { badQuery } from "../filter/scope.ts";
import { searchIndexOf } from "../search/search-index.ts";
import { splitWords } from "../search/words.ts";
import { and, FALSE, or, raw, type Sql, sql, TRUE } from "../sql/fragment.ts";
import type { Selection } from "./selection.ts";

/** `bm25` takes one weight for each column, and an SQLite function takes at most 32 arguments. */
const MAX_WEIGHTS = 31;

function matchExpression(columns: Column[], phrases: string[]): string {
  return `{${columns.map(({ key }) => `c${key}`).join(" ")}}: (${phrases.join(" AND ")})`;
}

/** Selects the rows where every word occurs in a field that the caller may read. The last word matches as a prefix. */
export function compileSearch(access: Access, row: TableRow, text: string): Selection {
  const index = searchIndexOf(row.table);
  if (!index) throw badQuery(`${row.table.entity.collection} has no field with "searchable": true`);
  const words = splitWords(text);
  // A word has only letters, digits and marks, so once quoted it cannot contain FTS5 syntax.
  const phrases = [...new Set(words.map((word, at) => `"${word}"${at === words.length - 1 ? "*" : ""}`))];
  const rules = new Map(index.columns.map((column) => [column, access.fieldRule("read", column, row)]));
  const readable = index.columns.filter((column) => rules.get(column) !== FALSE);
  if (phrases.length === 0 || readable.length === 0) return { from: row.from, where: FALSE };

  const unrestricted = readable.filter((column) => rules.get(column) === TRUE);
  const guarded = readable.filter((column) => !unrestricted.includes(column));
  if (guarded.length > 0 && phrases.length > LIMITS.searchWords) {
    throw badQuery(`A search of fields with row-dependent permissions may have at most ${LIMITS.searchWords} words`);
  }
  const occurs = (columns: Column[], phrase: string): Sql =>
    columns.length === 0
      ? FALSE
      : sql`t._rid IN (SELECT rowid FROM ${index.sql} WHERE ${index.sql} MATCH ${matchExpression(columns, [phrase])})`;
  // A field that is readable only on some rows matches only on those rows, and never affects the rank.
  const isReadableMatch = (phrase: string): Sql =>
    or(
      occurs(unrestricted, phrase),
      ...guarded.map((column) => and(rules.get(column) as Sql, occurs([column], phrase))),
    );
  const weights = index.columns.slice(0, MAX_WEIGHTS).map((column) => (guarded.includes(column) ? ", 0" : ", 1"));
  return {
    from: sql`${index.sql} CROSS JOIN ${row.from} ON t._rid = ${index.sql}.rowid`,
    where: and(
      sql`${index.sql} MATCH ${matchExpression(readable, phrases)}`,
      ...(guarded.length > 0 ? phrases.map(isReadableMatch) : []),
    ),
    rank: sql`bm25(${index.sql}${raw(weights.join(""))})`,
  };
}
