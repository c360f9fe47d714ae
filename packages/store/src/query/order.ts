import { LIMITS } from "@quarters/protocol";
import { bind, type Column } from "../catalog/column.ts";
import { indexesOf } from "../catalog/indexes.ts";
import type { TableRow } from "../catalog/row.ts";
import { badQuery, parseNameList, resolveColumn, type Visibility } from "../filter/scope.ts";
import { and, join, or, raw, type Sql, type SqlValue, sql } from "../sql/fragment.ts";

export interface SortKey {
  column: Column;
  value: Sql;
  isDescending: boolean;
}

/** Splits `"-price,name"`. */
export function sortTerms(sort: string | string[] | undefined): { name: string; isDescending: boolean }[] {
  const terms = parseNameList(sort);
  if (terms.length > LIMITS.sortKeys) throw badQuery(`A sort may have at most ${LIMITS.sortKeys} keys`);
  return terms.map((term) => ({ name: term.replace(/^[+-]/, ""), isDescending: term.startsWith("-") }));
}

/** A column that can be sorted and grouped, with its value as the caller sees it. */
export function sortableColumn(visibility: Visibility, row: TableRow, name: string): { column: Column; value: Sql } {
  const column = resolveColumn(visibility, row.table, name);
  const value = visibility.value(row, column);
  if (column.storage === "json") throw badQuery(`${name} holds JSON, which has no order`);
  return { column, value };
}

export function readSort(visibility: Visibility, row: TableRow, sort: string | string[] | undefined): SortKey[] {
  return sortTerms(sort).map(({ name, isDescending }) => ({
    ...sortableColumn(visibility, row, name),
    isDescending,
  }));
}

export function withDirection(value: Sql, isDescending: boolean): Sql {
  return isDescending ? sql`${value} DESC` : value;
}

/** Ties are in creation order, in the direction of the last key, which is the order in which an index stores them. */
export function orderBy(row: TableRow, keys: SortKey[]): Sql {
  const terms = keys.map(({ column, value, isDescending }) => withDirection(column.collate(value), isDescending));
  return join([...terms, withDirection(row.rid, keys.at(-1)?.isDescending ?? false)]);
}

/**
 * The range conditions for the rows after a cursor position, in sort order.
 *
 * Given one condition with OR, or a row value comparison, SQLite seeks on the first key only and then steps through
 * every tie, so a deep page would cost more than the first. Run separately, each range is a single seek. `neverNull`
 * lists the columns whose nulls the filter excludes, so that scanning them would be wasted.
 */
export function rowsAfter(row: TableRow, keys: SortKey[], values: SqlValue[], rid: number, neverNull: Column[]): Sql[] {
  const ties: Sql[] = [];
  const ranges: Sql[] = [];
  for (const [at, { column, value, isDescending }] of keys.entries()) {
    const stored = values[at] ?? null;
    const [compared, bound] = [column.collate(value), bind(column.storage, stored)];
    const nulls = neverNull.includes(column) ? [] : [sql`${compared} IS NULL`];
    let beyond = isDescending ? [sql`${compared} < ${bound}`, ...nulls] : [sql`${compared} > ${bound}`];
    if (stored === null)
      beyond = isDescending ? [] : [sql`${compared} >= ${raw(column.storage === "text" ? "''" : "-9e999")}`];
    ranges.unshift(...beyond.map((range) => and(...ties, range)));
    ties.push(sql`${compared} IS ${bound}`);
  }
  ranges.unshift(and(...ties, keys.at(-1)?.isDescending ? sql`${row.rid} < ${rid}` : sql`${row.rid} > ${rid}`));
  const first = keys[0]?.column;
  const canSeek = !first || indexesOf(row.table).some(({ columns }) => columns.includes(first));
  return canSeek ? ranges : [or(...ranges)];
}
