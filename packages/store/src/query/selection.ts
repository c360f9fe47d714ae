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
  /** For a search, the expression that sorts the best match first. */
  rank?: Sql;
}

/** Filters rows by soft deletion. A deleted row is visible only to a caller who may delete it. */
export function deletionFilter({ access }: Context, row: TableRow, deleted: Query["deleted"]): Sql {
  if (deleted === undefined) return row.isLive;
  const mayDelete = access.rule("delete", row);
  if (mayDelete === FALSE) {
    throw failure("forbidden", `Only those who may delete from ${row.table.entity.collection} see its deleted records`);
  }
  return deleted === "only" ? and(not(row.isLive), mayDelete) : or(row.isLive, mayDelete);
}

/** A scope for compiling the caller's own filter. */
export function scopeOf(context: Context): Scope {
  const scope = new Scope(context.catalog, context.access, context.caller.user, "q");
  scope.hasTextValues = context.hasTextValues;
  return scope;
}

/** The read condition for a list. Throws `forbidden` if no permission entry could match the caller. */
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
