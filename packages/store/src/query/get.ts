import { excerpt, failure, type QuartersError, type Query } from "@quarters/protocol";
import { TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Answer, Context } from "../request/context.ts";
import { and, sql } from "../sql/fragment.ts";
import { expandPage } from "./expand.ts";
import { readExpansions } from "./expansions.ts";
import { assemble, project } from "./projection.ts";
import { deletionFilter } from "./selection.ts";

/** The same error is used for a record that does not exist and for one that the caller may not read. */
export function recordNotFound(table: Table, id: string): QuartersError {
  return failure("not_found", `${table.entity.collection} has no record ${excerpt(id)} that this caller may read`);
}

export function getRecord(context: Context, table: Table, id: string, query: Query): Answer {
  const { access, database } = context;
  const row = new TableRow(table, "t", true);
  const projection = project(access, row, query.fields);
  const expansions = readExpansions(context, table, query.expand);
  const where = and(
    sql`t.${table.id.sql} = ${id}`,
    deletionFilter(context, row, query.deleted),
    access.rule("read", row),
  );
  const values = database.first(sql`SELECT ${projection.select}, t._rid, t._version FROM ${row.from} WHERE ${where}`);
  if (!values) throw recordNotFound(table, id);
  const record = { json: assemble(projection, values), rid: values[projection.width] as number };
  const [body] = expandPage(context, table, [record], expansions);
  return { status: 200, body: body as string, version: values[projection.width + 1] as number };
}

/** Like {@link getRecord} without a query, for many ids. Yields the index and answer of each id that is found. */
export function* getRecords(context: Context, table: Table, ids: string[]): Generator<[number, Answer]> {
  const { access, database } = context;
  const row = new TableRow(table, "t", true);
  const projection = project(access, row);
  const statement = sql`SELECT ${projection.select}, wanted.key, t._version
    FROM json_each(${JSON.stringify(ids)}) wanted CROSS JOIN ${row.from} ON t.${table.id.sql} = wanted.value
    WHERE ${access.isVisible(row)}`;
  for (const values of database.rows(statement)) {
    const [at, version] = values.slice(projection.width) as [number, number];
    yield [at, { status: 200, body: assemble(projection, values), version }];
  }
}
