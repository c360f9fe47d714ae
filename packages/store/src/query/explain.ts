import type { Query, QueryPlan } from "@quarters/protocol";
import { indexesOf } from "../catalog/indexes.ts";
import type { Table } from "../catalog/table.ts";
import type { Context } from "../request/context.ts";
import { sql, TRUE } from "../sql/fragment.ts";
import { filteredColumns, listStatement, planList, RANGE_OPERATORS } from "./list-plan.ts";
import type { SortKey } from "./order.ts";

/**
 * An index serves a query when it has the fields tested for equality, followed by the sort fields or one range field.
 * With any further field, ties would not be in creation order.
 */
function findMissingIndex(table: Table, { where }: Query, keys: SortKey[]): string[] | null {
  const equal = new Set(filteredColumns(table, where, ["eq"]));
  const listed = filteredColumns(table, where, ["in"]);
  const ranged = [...filteredColumns(table, where, RANGE_OPERATORS), ...listed].slice(0, 1);
  const wanted = [...new Set([...equal, ...(keys.length > 0 ? keys.map(({ column }) => column) : ranged)])];
  const isServed = indexesOf(table).some(
    ({ columns, unique }) =>
      (unique && columns.every((column) => equal.has(column) || listed.includes(column))) ||
      (columns.length === wanted.length &&
        columns.every((column, at) => (at < equal.size ? equal.has(column) : wanted[at] === column))),
  );
  return isServed || wanted.length === 0 ? null : wanted.map(({ name }) => name);
}

/** How SQLite would run a list, with the indexes named by their fields. */
export function explainList(context: Context, table: Table, query: Query): QueryPlan {
  const plan = planList(context, table, query);
  const statement = sql`EXPLAIN QUERY PLAN ${listStatement(plan, plan.ranges[0] ?? TRUE, plan.limit)}`;
  const labels = new Map(
    context.catalog.tables
      .flatMap(indexesOf)
      .map(({ name, columns }) => [name, `[${columns.map((c) => c.name).join(", ")}]`]),
  );
  const details = [...context.database.rows<[number, number, number, string]>(statement)].map((step) => step[3]);
  const isFiltered = plan.selection.where.text !== plan.row.isLive.text;
  const isScan = (step: string): boolean => /^SCAN [tq]\d*\b(?! VIRTUAL)/.test(step);
  const sorts = details.some((step) => /TEMP B-TREE FOR .*ORDER BY/.test(step));
  const isLookup = details.some((step) => /^SEARCH t USING .*INDEX _unique\w+ \([^<>]*\)$/.test(step));
  return {
    steps: details.map((step) => step.replace(/\b_(index|unique)\w+/g, (name) => labels.get(name) ?? name)),
    scans: (details.some(isScan) && isFiltered) || (sorts && !isLookup),
    missingIndex: plan.selection.rank ? null : findMissingIndex(table, query, plan.keys),
  };
}
