import { DEFAULT_PAGE_RECORDS, type Query } from "@quarters/protocol";
import { isObject } from "@quarters/schema";
import { type Column, selectExact } from "../catalog/column.ts";
import { TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { badQuery } from "../filter/scope.ts";
import type { Context } from "../request/context.ts";
import { and, join, raw, type Sql, sql, TRUE } from "../sql/fragment.ts";
import { cursorTag, decodeCursor } from "./cursor.ts";
import { orderBy, readSort, rowsAfter, type SortKey } from "./order.ts";
import { type Projection, project } from "./projection.ts";
import { deletionFilter, type Selection, select } from "./selection.ts";

/**
 * SQLite's sorter holds whole result rows. Above this many, only `_rid`s are sorted, and the records are read after.
 */
const MAX_SORTED_RECORDS = 64;

/** A compiled list query. */
export interface ListPlan {
  row: TableRow;
  selection: Selection;
  projection: Projection;
  keys: SortKey[];
  limit: number;
  offset: number;
  /** Ordered by relevance. The cursor is an offset, because a score would leak information about unreadable records. */
  isRanked: boolean;
  tag: string;
  /** The range conditions to query one after another, until the page is full. */
  ranges: Sql[];
}

/** The table's own columns that a valid filter tests with one of these operators, outside any `$or` or `$not`. */
export function filteredColumns(table: Table, where: unknown, operators: string[]): Column[] {
  return Object.entries(isObject(where) ? where : {}).flatMap(([key, condition]): Column[] => {
    if (key === "$and")
      return ((condition ?? []) as unknown[]).flatMap((part) => filteredColumns(table, part, operators));
    const column = table.find(key);
    const used = isObject(condition) && !("$auth" in condition) ? Object.keys(condition) : ["eq"];
    return column && column.storage !== "json" && used.some((operator) => operators.includes(operator)) ? [column] : [];
  });
}

/** The operators that never match null, and that an index can serve with a single range. */
export const RANGE_OPERATORS = ["lt", "lte", "gt", "gte"];

export function planList(context: Context, table: Table, query: Query): ListPlan {
  const { access, database } = context;
  const row = new TableRow(table);
  const selection = select(context, row, query);
  const keys = readSort(access, row, query.sort);
  const isRanked = selection.rank !== undefined && keys.length === 0;
  const tag = cursorTag(table.layout.key, keys, isRanked);
  const projection = project(access, row, query.fields);
  const limit = query.limit ?? DEFAULT_PAGE_RECORDS;
  const plan = { row, selection, projection, keys, limit, offset: query.offset ?? 0, isRanked, tag, ranges: [TRUE] };
  if (!query.cursor) return plan;
  if (query.offset) throw badQuery("A query takes a cursor or an offset, not both");
  const { values, position } = decodeCursor(tag, keys, query.cursor, (key, rid) =>
    database.value(
      sql`SELECT ${key.value} FROM ${row.from} WHERE ${and(sql`t._rid = ${rid}`, access.rule("read", row), deletionFilter(context, row, query.deleted))}`,
    ),
  );
  if (isRanked) return { ...plan, offset: position };
  const neverNull = filteredColumns(table, query.where, RANGE_OPERATORS);
  return { ...plan, ranges: rowsAfter(row, keys, values, position, neverNull) };
}

/** The statement for up to `limit` rows of a range. Each row is the record's parts, `_rid`, then its sort values. */
export function listStatement(plan: ListPlan, range: Sql, limit: number): Sql {
  const { row, selection, keys, offset } = plan;
  const values = join([
    plan.projection.select,
    row.rid,
    ...keys.map(({ column, value }) => selectExact(column.storage, value)),
  ]);
  const order = plan.isRanked && selection.rank ? sql`${selection.rank}, t._rid` : orderBy(row, keys);
  const page = sql`LIMIT ${limit}${offset ? sql` OFFSET ${offset}` : raw("")}`;
  // Given two bounds on one column, SQLite seeks to the first, so the cursor's bound comes before the filter's.
  const rest = sql`FROM ${selection.from} WHERE ${and(range, selection.where)} ORDER BY ${order} ${page}`;
  const isInStoredOrder = keys.length === 0 && selection.where.text === row.isLive.text;
  if (isInStoredOrder || (limit + offset <= MAX_SORTED_RECORDS && !plan.isRanked)) return sql`SELECT ${values} ${rest}`;
  return sql`SELECT ${values} FROM (SELECT t._rid AS rid ${rest}) page CROSS JOIN ${row.from} ON t._rid = page.rid`;
}
