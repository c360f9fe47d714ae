import { isRelation } from "@quarters/schema";
import type { Catalog } from "../catalog/catalog.ts";
import type { Column } from "../catalog/column.ts";
import { type Row, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { and, FALSE, NULL, raw, type Sql, sql, subquery, TRUE } from "../sql/fragment.ts";
import type { Scope } from "./scope.ts";

/** A link from one table to another through a reference column, in the forward or the reverse direction. */
export interface Relation {
  target: Table;
  /** The reference column. It belongs to the source table, or to `target` in a reverse relation. */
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

/** Matches the rows whose `references` column contains an id, using the `_links` index. */
export function containsReference(row: TableRow, column: Column, id: Sql): Sql {
  return sql`${row.rid} IN (SELECT l.source FROM _links l WHERE l.field = ${column.key} AND l.target = ${id})`;
}

/** The FROM, WHERE and ORDER BY clauses that select the visible `related` rows of `row`. */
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
  // The plain comparison lets SQLite use the index. The extra test drops the rows on which the reference is hidden.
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
 * For a single row, the related rows are looked up from it. For a list, that would multiply the work at each to-many
 * relation. Instead the matching related rows are found once, and drive the outer query through an index, which costs
 * at most one pass over each table. `canDriveQuery` is false where they cannot drive it, such as under a negation:
 * there the single target of a to-one reference is looked up for each row.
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
