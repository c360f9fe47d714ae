import { type AggregateQuery, excerpt, LIMITS } from "@quarters/protocol";
import { suggest } from "@quarters/schema";
import { TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { badQuery } from "../filter/scope.ts";
import type { Answer, Context } from "../request/context.ts";
import { join, NOTHING, sql } from "../sql/fragment.ts";
import { type Output, readAggregation, typedOutput } from "./aggregations.ts";
import { ByteBudget } from "./byte-budget.ts";
import { sortableColumn, sortTerms, withDirection } from "./order.ts";
import { select } from "./selection.ts";

function readOutputs({ access }: Context, row: TableRow, query: AggregateQuery): Map<string, Output> {
  const outputs = new Map<string, Output>();
  for (const name of query.groupBy ?? []) {
    const { column, value } = sortableColumn(access, row, name);
    outputs.set(name, typedOutput(column, value));
  }
  const selected = Object.entries(query.select);
  if (selected.length > LIMITS.aggregateValues || outputs.size + selected.length === 0) {
    throw badQuery(`select takes 1 to ${LIMITS.aggregateValues} values`);
  }
  for (const [name, input] of selected) {
    if (outputs.has(name)) throw badQuery(`select ${excerpt(name)} has the name of a groupBy field`);
    if (name.length > LIMITS.idLength) throw badQuery(`A name in select has at most ${LIMITS.idLength} characters`);
    outputs.set(name, readAggregation(access, row, name, input));
  }
  return outputs;
}

export function aggregateRecords(context: Context, table: Table, query: AggregateQuery): Answer {
  const row = new TableRow(table);
  const { from, where } = select(context, row, query);
  const outputs = readOutputs(context, row, query);
  const groups = (query.groupBy ?? []).flatMap((name) => outputs.get(name)?.order ?? []);
  const order = sortTerms(query.sort).flatMap(({ name, isDescending }) => {
    const output = outputs.get(name);
    if (!output)
      throw badQuery(`sort names ${excerpt(name)}, which is not in the result.${suggest(name, [...outputs.keys()])}`);
    return output.order.map((value) => withDirection(value, isDescending));
  });
  const limit = query.limit ?? LIMITS.pageRecords;
  const grouping = groups.length > 0 ? sql`GROUP BY ${join(groups)} ORDER BY ${join([...order, ...groups])}` : NOTHING;
  const selected = join([...outputs.values()].flatMap((output) => output.select));
  const statement = sql`SELECT ${selected} FROM ${from} WHERE ${where} ${grouping} LIMIT ${query.limit ?? limit + 1}`;

  const data: string[] = [];
  const budget = new ByteBudget(LIMITS.pageBytes);
  let truncated = "";
  for (const values of context.database.rows(statement)) {
    const members = [...outputs].map(
      ([name, output]) => `${JSON.stringify(name)}:${output.render(values.splice(0, output.select.length))}`,
    );
    const json = `{${members.join(",")}}`;
    if (data.length === limit || !budget.spend(json)) {
      truncated = ',"truncated":true';
      break;
    }
    data.push(json);
  }
  return { status: 200, body: `{"data":[${data.join(",")}]${truncated}}` };
}
