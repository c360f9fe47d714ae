import { failure, type Query } from "@quarters/protocol";
import type { TableRow } from "../catalog/row.ts";
import { Scope } from "../filter/scope.ts";
import { compileWhere } from "../filter/where.ts";
import type { Context } from "../request/context.ts";
import { and, FALSE, not, or, type Sql, TRUE } from "../sql/fragment.ts";
import { compileSearch } from "./search.ts";

/** The rows that a query selects and the caller may read. */
export interface Selection {
  from: Sql;
  where: Sql;
  /** For a search, what puts the best match first. */
  rank?: Sql;
}

/** Which rows count, by their soft deletion. A deleted one shows only to a caller who may delete it. */
export function deletionFilter({ access }: Context, row: TableRow, deleted: Query["deleted"]): Sql {
  if (deleted === undefined) return row.isLive;
  const mayDelete = access.rule("delete", row);
  if (mayDelete === FALSE) {
    throw failure("forbidden", `Only those who may delete from ${row.table.entity.collection} see its deleted records`);
  }
  return deleted === "only" ? and(not(row.isLive), mayDelete) : or(row.isLive, mayDelete);
}

/** The scope of a caller's own filter. */
export function scopeOf(context: Context): Scope {
  const scope = new Scope(context.catalog, context.access, context.caller.user, "q");
  scope.hasTextValues = context.hasTextValues;
  return scope;
}

/** When the caller may read a row of a list. It is refused outright where no entry could apply. */
export function listRule({ access }: Context, row: TableRow): Sql {
  const readable = access.rule("read", row);
  if (readable === FALSE) throw failure("forbidden", `This caller may not read ${row.table.entity.collection}`);
  return readable;
}

export function select(context: Context, row: TableRow, query: Pick<Query, "where" | "search" | "deleted">): Selection {
  const readable = listRule(context, row);
  const filter = query.where === undefined ? TRUE : compileWhere(scopeOf(context), row, query.where);
  const where = and(deletionFilter(context, row, query.deleted), readable, filter);
  const search = query.search?.trim() ? compileSearch(context.access, row, query.search) : undefined;
  return search ? { ...search, where: and(search.where, where) } : { from: row.from, where };
}
