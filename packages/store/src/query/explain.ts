import type { Query, QueryPlan } from "@quarters/protocol";
import { isObject } from "@quarters/schema";
import type { Column } from "../catalog/column.ts";
import { indexesOf } from "../catalog/indexes.ts";
import type { Table } from "../catalog/table.ts";
import type { Context } from "../context.ts";
import { sql, TRUE } from "../sql/fragment.ts";
import { listStatement, planList } from "./list-plan.ts";
import type { SortKey } from "./order.ts";

const RANGES = ["lt", "lte", "gt", "gte", "in"];

/** The conditions on own fields that every matching record must meet. */
function conjuncts(table: Table, where: unknown): [Column, operators: string[]][] {
  return Object.entries(isObject(where) ? where : {}).flatMap(([key, condition]): [Column, string[]][] => {
    if (key === "$and") return (condition as unknown[]).flatMap((part) => conjuncts(table, part));
    const column = table.find(key);
    return column && column.storage !== "json" ? [[column, isObject(condition) ? Object.keys(condition) : ["eq"]]] : [];
  });
}

/** An index serves a query when it starts with the fields tested for equality, followed by the sort or one range. */
function findMissingIndex(table: Table, query: Query, keys: SortKey[]): string[] | null {
  const tests = conjuncts(table, query.where);
  const having = (wanted: string[]): Column[] =>
    tests.filter(([, operators]) => operators.some((operator) => wanted.includes(operator))).map(([column]) => column);
  const equal = new Set(having(["eq"]));
  const ordered = keys.length > 0 ? keys.map(({ column }) => column) : having(RANGES).slice(0, 1);
  const wanted = [...new Set([...equal, ...ordered])];
  const isServed = indexesOf(table).some(
    ({ columns, unique }) =>
      (unique && columns.every((column) => equal.has(column))) ||
      wanted.every((column, at) => (at < equal.size ? equal.has(columns[at] as Column) : columns[at] === column)),
  );
  return isServed ? null : wanted.map(({ name }) => name);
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
  const sortsAll = details.some((step) => step.includes("TEMP B-TREE FOR ORDER BY"));
  return {
    steps: details.map((step) => step.replace(/\b_(index|unique)\w+/g, (name) => labels.get(name) ?? name)),
    scans: details.some(isScan) && (isFiltered || sortsAll),
    missingIndex: plan.selection.rank ? null : findMissingIndex(table, query, plan.keys),
  };
}
