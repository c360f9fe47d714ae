import type { Access } from "../access/access.ts";
import { type Column, selectExact } from "../catalog/column.ts";
import { TableRow } from "../catalog/row.ts";
import { memoizeByTable, type Table } from "../catalog/table.ts";
import { parseNameList, resolveColumn } from "../filter/scope.ts";
import { FALSE, join, raw, type Sql, type SqlValue, sql, TRUE } from "../sql/fragment.ts";

/** An SQLite function takes at most 32 arguments, and `json_object` needs two for each member. */
const MEMBERS_PER_OBJECT = 16;

/**
 * A SELECT list that makes SQLite serialize records. The first `width` values of a row are parts of one JSON object.
 */
export interface Projection {
  select: Sql;
  width: number;
}

function jsonObject(row: TableRow, columns: Column[]): Sql {
  const members = columns.map((column) => {
    let value = selectExact(column.storage, row.value(column));
    if (column.storage === "json") value = sql`json(${value})`;
    if (column.storage === "boolean") value = sql`json(CASE ${value} WHEN 1 THEN 'true' WHEN 0 THEN 'false' END)`;
    return sql`${raw(`'${column.name}'`)}, ${value}`;
  });
  return sql`json_object(${join(members)})`;
}

function build(table: Table, columns: Column[], ruleOf: (column: Column) => Sql, withExtras: boolean): Projection {
  const row = new TableRow(table);
  const always: Column[] = [];
  const conditional: Sql[] = [];
  for (const column of columns) {
    const rule = ruleOf(column);
    if (rule === TRUE) always.push(column);
    else if (rule !== FALSE) conditional.push(sql`CASE WHEN ${rule} THEN ${jsonObject(row, [column])} END`);
  }
  const parts: Sql[] = [];
  for (let at = 0; at < always.length; at += MEMBERS_PER_OBJECT) {
    parts.push(jsonObject(row, always.slice(at, at + MEMBERS_PER_OBJECT)));
  }
  parts.push(...conditional);
  if (withExtras && table.layout.hasExtras) parts.push(raw("t._extra"));
  // Without an alias, a column is named after its whole SQL text, and the runtime builds that string on every run.
  return { select: join(parts.map((part) => sql`${part} AS _json`)), width: parts.length };
}

const fullProjection = memoizeByTable((table) =>
  build(table, table.columns, (column) => (column.isHashed ? FALSE : TRUE), true),
);

/** Projects the requested fields that the caller may read. The table's alias is `t`. */
export function project(access: Access, row: TableRow, fields?: string | string[]): Projection {
  const { table } = row;
  const names = parseNameList(fields);
  if (names.length === 0 && access.seesEveryField(table)) return fullProjection(table);
  const named = names.map((name) => resolveColumn(access, table, name));
  // `value` throws for a field that the caller can never read.
  for (const column of named) access.value(row, column);
  const columns = named.length === 0 ? table.columns : [...new Set([table.id, ...named])];
  return build(table, columns, (column) => access.fieldRule("read", column, row), named.length === 0);
}

/** Merges the parts of a record as text. `json_patch` would drop the members that are null. */
export function assemble({ width }: Projection, values: SqlValue[]): string {
  let json = values[0] as string;
  for (let at = 1; at < width; at++) {
    const part = values[at] as string | null;
    if (part !== null) json = `${json.slice(0, -1)},${part.slice(1)}`;
  }
  return json;
}
