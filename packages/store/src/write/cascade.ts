import { failure, LIMITS } from "@quarters/protocol";
import type { Backlink } from "../catalog/catalog.ts";
import { loadRow, referencedIds, type StoredRow, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { afterWrite } from "../hooks/after-write.ts";
import { applyBeforeDelete } from "../hooks/before-write.ts";
import type { Context } from "../request/context.ts";
import { and, type Sql, sql, TRUE } from "../sql/fragment.ts";
import { enforceChecks } from "./draft.ts";
import { deleteRow, nextVersion, updateRow } from "./rows.ts";

/**
 * The `_rid` of the first row after `after` that references the id. Each call is one index seek, however many rows
 * reference it.
 */
function nextReferrer({ table, column }: Backlink, id: string, isLiveOnly: boolean, after: number): Sql {
  if (column.field.type === "references") {
    return sql`(SELECT l.source FROM _links l
      WHERE l.field = ${column.key} AND l.target = ${id} AND l.source > ${after} ORDER BY l.source LIMIT 1)`;
  }
  const row = new TableRow(table, "referrer");
  const refersToId = and(sql`${row.value(column)} = ${id}`, sql`${row.rid} > ${after}`, isLiveOnly ? row.isLive : TRUE);
  return sql`(SELECT ${row.rid} FROM ${row.from} WHERE ${refersToId} ORDER BY ${row.rid} LIMIT 1)`;
}

/** Removes a deleted id from a row. Soft-deleted rows are updated too, so that they can still be restored. */
function unlink(context: Context, row: StoredRow, { column }: Backlink, id: string): void {
  const after = nextVersion(row);
  const isList = column.field.type === "references";
  after.set(column.name, isList ? JSON.stringify(referencedIds(row, column).filter((listed) => listed !== id)) : null);
  if (!row.isDeleted) enforceChecks(context, after);
  updateRow(context, row, after);
  if (!row.isDeleted) afterWrite(context, { event: "update", row: after, before: row, isCascade: true });
}

/**
 * Deletes a row, and applies `onDelete` to everything that references it, regardless of the caller's permissions.
 *
 * `restrict` is checked last, because a record that blocks the delete may itself be deleted by the same cascade, as
 * happens in a reference cycle.
 */
export function deleteWithDependents(context: Context, root: StoredRow): void {
  const { catalog, database } = context;
  const deleted: [Table, string][] = [];
  let reached = 0;
  const remove = (found: StoredRow): void => {
    const row = applyBeforeDelete(context, found);
    if (!row) return;
    deleteRow(context, row);
    afterWrite(context, { event: "delete", row, before: row, isCascade: found !== root });
    deleted.push([row.table, row.id]);
  };
  remove(root);

  const forEachReferrer = (link: Backlink, id: string, isLiveOnly: boolean, step: (row: StoredRow) => void): void => {
    const after = (rid: number): StoredRow | undefined =>
      loadRow(database, link.table, sql`t._rid = ${nextReferrer(link, id, isLiveOnly, rid)}`);
    for (let row = after(0); row; row = after(row.rid)) {
      if (++reached > LIMITS.cascadeRecords) {
        throw failure(
          "too_large",
          `One delete may reach at most ${LIMITS.cascadeRecords} other records. Delete some first`,
        );
      }
      step(row);
    }
  };

  for (const [table, id] of deleted) {
    for (const link of catalog.backlinks(table).filter(({ column }) => column.field.onDelete === "cascade")) {
      forEachReferrer(link, id, true, remove);
    }
  }
  for (const [table, id] of deleted) {
    for (const link of catalog.backlinks(table)) {
      const { type, onDelete = "restrict" } = link.column.field;
      if (type === "references" || onDelete === "setNull") {
        forEachReferrer(link, id, false, (row) => unlink(context, row, link, id));
      } else if (onDelete === "restrict" && database.holds(sql`${nextReferrer(link, id, true, 0)} IS NOT NULL`)) {
        const referrer = `${link.table.entity.collection}.${link.column.name}`;
        throw failure("conflict", `A record of ${table.entity.collection} is still referenced by ${referrer}`);
      }
    }
  }
}
