import { isRelation } from "@quarters/schema";
import type { Catalog } from "../catalog/catalog.ts";
import type { Column } from "../catalog/column.ts";
import { type Row, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { and, FALSE, NULL, raw, type Sql, sql, subquery, TRUE } from "../sql/fragment.ts";
import type { Scope } from "./scope.ts";

/** A way from one table to another, along a reference column or back against it. */
export interface Relation {
  target: Table;
  /** On the table that the way starts from, or on `target` when it leads back. */
  column: Column;
  isReverse: boolean;
  isMany: boolean;
}

export function findRelation(catalog: Catalog, table: Table, name: string): Relation | undefined {
  const column = table.find(name);
  if (column) {
    if (!isRelation(column.field)) return undefined;
    return { target: catalog.target(column), column, isReverse: false, isMany: column.field.type === "references" };
  }
  const backlink = catalog.backlinks(table).find(({ names }) => names.includes(name));
  return backlink && { target: backlink.table, column: backlink.column, isReverse: true, isMany: true };
}

/** The rows whose `references` column lists an id, through the index of `_links`. */
export function containsReference(row: TableRow, column: Column, id: Sql): Sql {
  return sql`${row.rid} IN (SELECT l.source FROM _links l WHERE l.field = ${column.key} AND l.target = ${id})`;
}

/** The FROM and WHERE that reach the visible `related` rows from `row`, and the order that they come in. */
export function joinRelation(
  scope: Scope,
  relation: Relation,
  row: Row,
  related: TableRow,
): { from: Sql; where: Sql; order: Sql } {
  const { column, isReverse } = relation;
  const [referrer, referenced] = isReverse ? [related, row] : [row, related];
  const [ids, id] = [scope.visibility.value(referrer, column), referenced.value(referenced.table.id)];
  const visible = scope.visibility.isVisible(related);
  // The plain comparison finds the rows through the index; the one through the lens drops those where it is hidden.
  const isVisible = ids.text === referrer.value(column).text ? visible : and(visible, sql`${ids} IS NOT NULL`);
  if (column.field.type === "reference") {
    return { from: related.from, where: and(sql`${referrer.value(column)} = ${id}`, isVisible), order: related.rid };
  }
  const link = raw(scope.alias());
  if (isReverse) {
    const from = sql`_links ${link} CROSS JOIN ${related.from} ON ${related.rid} = ${link}.source`;
    const where = and(sql`${link}.field = ${column.key} AND ${link}.target = ${id}`, isVisible);
    return { from, where, order: sql`${link}.source` };
  }
  const from = sql`json_each(${ids}) ${link} CROSS JOIN ${related.from} ON ${id} = ${link}.value`;
  return { from, where: visible, order: sql`${link}.key` };
}

/**
 * Whether some visible related row meets a condition.
 *
 * For one row, the related ones are looked up from it. For a list that would multiply the work at each to-many
 * relation; so the matching related rows are found once, and lead to the rows of the list through an index. The cost
 * is then at most one pass over each table. `canLead` is false where they would lead nowhere, as under a negation:
 * there the one target of a reference is looked up too.
 */
export function hasRelated(
  scope: Scope,
  relation: Relation,
  row: Row,
  canDriveQuery: boolean,
  condition: (related: TableRow) => Sql,
): Sql {
  const { column, isReverse, isMany } = relation;
  const related = scope.row(relation.target, row.isSingle && !isMany);
  const matches = condition(related);
  const key = isReverse ? row.value(row.table.id) : scope.visibility.value(row, column);
  const ids = isReverse ? scope.visibility.value(related, column) : related.value(related.table.id);
  const where = and(scope.visibility.isVisible(related), matches);
  if (key === NULL || where === FALSE) return FALSE;
  if (row.isSingle || (!isMany && !canDriveQuery)) {
    const joined = joinRelation(scope, relation, row, related);
    return sql`EXISTS ${subquery(TRUE, joined.from, and(joined.where, matches))}`;
  }
  if (column.field.type === "reference") return sql`${key} IN ${subquery(ids, related.from, where)}`;
  const link = raw(scope.alias());
  if (isReverse) {
    return sql`${key} IN ${subquery(sql`${link}.value`, sql`${related.from}, json_each(${ids}) ${link}`, where)}`;
  }
  if (canDriveQuery && row instanceof TableRow && key.text === row.value(column).text) {
    const from = sql`${related.from} CROSS JOIN _links ${link} ON ${link}.field = ${column.key} AND ${link}.target = ${ids}`;
    return sql`${row.rid} IN ${subquery(sql`${link}.source`, from, where)}`;
  }
  const isMatching = sql`${link}.value IN ${subquery(ids, related.from, where)}`;
  return sql`EXISTS ${subquery(TRUE, sql`json_each(${key}) ${link}`, isMatching)}`;
}
