import { LIMITS, type Query } from "@quarters/protocol";
import type { Table } from "../catalog/table.ts";
import type { Answer, Context } from "../request/context.ts";
import { type SqlValue, sql } from "../sql/fragment.ts";
import { ByteBudget } from "./byte-budget.ts";
import { encodeCursor } from "./cursor.ts";
import { expandPage, type LoadedRecord } from "./expand.ts";
import { readExpansions } from "./expansions.ts";
import { type ListPlan, listStatement, planList } from "./list-plan.ts";
import { assemble } from "./projection.ts";

interface ListedRecord extends LoadedRecord {
  values: SqlValue[];
}

function readPage({ database }: Context, plan: ListPlan): { records: ListedRecord[]; hasMore: boolean } {
  const { projection, limit } = plan;
  const records: ListedRecord[] = [];
  const budget = new ByteBudget(LIMITS.pageBytes);
  for (const range of plan.ranges) {
    let hasMore = false;
    for (const values of database.rows(listStatement(plan, range, limit + 1 - records.length))) {
      if (records.length === limit) {
        hasMore = true;
        continue;
      }
      const json = assemble(projection, values);
      if (!budget.spend(json)) return { records, hasMore: true };
      records.push({ json, rid: values[projection.width] as number, values });
    }
    if (hasMore) return { records, hasMore };
  }
  return { records, hasMore: false };
}

export function listRecords(context: Context, table: Table, query: Query): Answer {
  const plan = planList(context, table, query);
  const expansions = readExpansions(context, table, query.expand);
  const { records, hasMore } = readPage(context, plan);
  const data = expandPage(context, table, records, expansions);

  const last = records[data.length - 1];
  let next = "null";
  if (last && (hasMore || data.length < records.length)) {
    const position = plan.isRanked ? plan.offset + data.length : last.rid;
    next = `"${encodeCursor(plan.tag, { values: last.values.slice(plan.projection.width + 1), position })}"`;
  }
  const { from, where } = plan.selection;
  const count = query.count
    ? `,"count":${context.database.value(sql`SELECT count(*) FROM ${from} WHERE ${where}`)}`
    : "";
  return { status: 200, body: `{"data":[${data.join(",")}],"next":${next},"seq":${context.log.seq}${count}}` };
}
