import { LIMITS } from "@quarters/protocol";
import { bind, type Column } from "../catalog/column.ts";
import { indexesOf } from "../catalog/indexes.ts";
import type { TableRow } from "../catalog/row.ts";
import { badQuery, type Lens, namedColumn, nameList } from "../filter/scope.ts";
import { and, join, or, raw, type Sql, type SqlValue, sql } from "../sql/fragment.ts";

export interface SortKey {
  column: Column;
  value: Sql;
  descends: boolean;
}

/** Splits `"-price,name"`. */
export function sortTerms(sort: string | string[] | undefined): { name: string; descends: boolean }[] {
  const terms = nameList(sort);
  if (terms.length > LIMITS.sortKeys) throw badQuery(`A sort may have at most ${LIMITS.sortKeys} keys`);
  return terms.map((term) => ({ name: term.replace(/^[+-]/, ""), descends: term.startsWith("-") }));
}

/** A column that can be sorted and grouped, with its value as the caller sees it. */
export function orderedColumn(lens: Lens, row: TableRow, name: string): { column: Column; value: Sql } {
  const column = namedColumn(lens, row.table, name);
  const value = lens.value(row, column);
  if (column.storage === "json") throw badQuery(`${name} holds JSON, which has no order`);
  return { column, value };
}

export function readSort(lens: Lens, row: TableRow, sort: string | string[] | undefined): SortKey[] {
  return sortTerms(sort).map(({ name, descends }) => ({ ...orderedColumn(lens, row, name), descends }));
}

export function directed(value: Sql, descends: boolean): Sql {
  return descends ? sql`${value} DESC` : value;
}

/** Ties follow creation order, in the direction of the last key, which is how an index holds them. */
export function orderBy(row: TableRow, keys: SortKey[]): Sql {
  const terms = keys.map(({ column, value, descends }) => directed(column.collate(value), descends));
  return join([...terms, directed(row.rid, keys.at(-1)?.descends ?? false)]);
}

/**
 * The conditions for the rows after a position, in the order that their rows come.
 *
 * As one condition with OR, or as a comparison of row values, SQLite seeks on the first key alone and then steps
 * through every tie, so a deep page would cost more than the first. Apart, each of these is one seek.
 * `neverNull` are the columns whose nulls the filter refuses, which would all be read for nothing.
 */
export function rowsAfter(row: TableRow, keys: SortKey[], values: SqlValue[], rid: number, neverNull: Column[]): Sql[] {
  const ties: Sql[] = [];
  const ranges: Sql[] = [];
  for (const [at, { column, value, descends }] of keys.entries()) {
    const stored = values[at] ?? null;
    const [compared, bound] = [column.collate(value), bind(column.storage, stored)];
    const nulls = neverNull.includes(column) ? [] : [sql`${compared} IS NULL`];
    let beyond = descends ? [sql`${compared} < ${bound}`, ...nulls] : [sql`${compared} > ${bound}`];
    if (stored === null)
      beyond = descends ? [] : [sql`${compared} >= ${raw(column.storage === "text" ? "''" : "-9e999")}`];
    ranges.unshift(...beyond.map((range) => and(...ties, range)));
    ties.push(sql`${compared} IS ${bound}`);
  }
  ranges.unshift(and(...ties, keys.at(-1)?.descends ? sql`${row.rid} < ${rid}` : sql`${row.rid} > ${rid}`));
  const first = keys[0]?.column;
  const canSeek = !first || indexesOf(row.table).some(({ columns }) => columns.includes(first));
  return canSeek ? ranges : [or(...ranges)];
}
