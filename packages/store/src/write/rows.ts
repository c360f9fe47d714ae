// The only code that changes a tenant's rows. Each change also updates the version, `_links`, the search index and the
// change log. Callers must have checked access and validity, and must hold a transaction.

import { faults } from "@quarters/protocol";
import { isSame, setOwn, stringifyExact } from "@quarters/schema";
import { bind } from "../catalog/column.ts";
import type { StoredRow } from "../catalog/row.ts";
import { memoizeByTable, type Table } from "../catalog/table.ts";
import type { ChangeKind } from "../log/change-log.ts";
import type { Context } from "../request/context.ts";
import { updateSearchIndex } from "../search/search-index.ts";
import { join, Sql, sql } from "../sql/fragment.ts";
import { updateLinks } from "./links.ts";
import { checkRecordSize } from "./record-size.ts";

const insertStatement = memoizeByTable((table) => {
  const names = join(table.columns.map((column) => column.sql)).text;
  const placeholders = table.columns
    .map((column) => (column.storage === "bigint" ? "CAST(? AS INTEGER)" : "?"))
    .join(", ");
  return `INSERT INTO ${table.sql.text} (${names}, _extra, _rid, _seq, _written) VALUES (${placeholders}, ?, ?, ?, ?)`;
});

const VIOLATION = /UNIQUE constraint failed: ([\w., ]+)/;

/** Converts SQLite's unique constraint error into a conflict that names the fields. Other errors pass through. */
export function asConflict(error: unknown, table: Table): unknown {
  const columns = VIOLATION.exec(String(error))?.[1];
  if (!columns) return error;
  const names = columns.split(", ").map((column) => column.slice(column.indexOf(".") + 1));
  const message = `Another record of ${table.entity.collection} has this ${names.join(" and ")}`;
  return faults(
    "conflict",
    names.map((field) => ({ field, code: "unique", message })),
  );
}

function write(
  { database }: Context,
  statement: Sql,
  before: StoredRow | undefined,
  after: StoredRow | undefined,
): void {
  const { table } = (before ?? after) as StoredRow;
  try {
    database.run(statement);
  } catch (error) {
    throw asConflict(error, table);
  }
  updateLinks(database, table, before, after);
  updateSearchIndex(database, table, before, after);
}

/** The old values of the undeclared fields that changed, with null for a new one. */
function changedExtras(before: StoredRow, after: StoredRow): string | null {
  if (before.extra === after.extra) return null;
  const [old, changed] = [new Map(Object.entries(before.extras)), {}];
  for (const [key, value] of Object.entries(after.extras)) {
    if (!isSame(old.get(key), value)) setOwn(changed, key, old.get(key) ?? null);
  }
  return Object.keys(changed).length > 0 ? stringifyExact(changed) : null;
}

/** Sets the built-ins of a record that is about to be created. */
export function initBuiltins(row: StoredRow, owner: string | null): void {
  const { timestamps, softDelete } = row.table.entity;
  row.set("_version", 1);
  row.set("_owner", owner);
  if (softDelete) row.set("deleted", 0);
  if (!timestamps) return;
  const now = new Date().toISOString();
  row.set("created_at", now);
  row.set("updated_at", now);
}

/** The next version of a row, for a caller to change and pass to {@link updateRow}. */
export function nextVersion(before: StoredRow): StoredRow {
  const after = before.copy();
  after.set("_version", before.version + 1);
  if (before.table.entity.timestamps) after.set("updated_at", new Date().toISOString());
  return after;
}

/** Stores a new row, and returns the whole record as JSON. */
export function insertRow(context: Context, row: StoredRow): string {
  const json = row.toJson();
  checkRecordSize(row, json);
  const [seq, now] = [context.log.seq + 1, Date.now()];
  row.rid = seq;
  write(context, new Sql(insertStatement(row.table), [...row.values, row.extra, seq, seq, now]), undefined, row);
  context.log.append("create", context.caller.actor, now, row, json, null);
  row.seq = seq;
  return json;
}

/** Stores the next version of a row, and returns the whole record as JSON. */
export function updateRow(context: Context, before: StoredRow, after: StoredRow, kind: ChangeKind = "update"): string {
  const { table } = after;
  const json = after.toJson();
  if (kind === "update") checkRecordSize(after, json);
  const [seq, now] = [context.log.seq + 1, Date.now()];
  // Setting a column rewrites its index entries, each of which is billed, so only changed columns are set.
  const changed = table.columns.filter((column) => before.at(column) !== after.at(column));
  const assignments = changed.map((column) => sql`${column.sql} = ${bind(column.storage, after.at(column))}`);
  if (before.extra !== after.extra) assignments.push(sql`_extra = ${after.extra}`);
  const statement = sql`UPDATE ${table.sql} SET ${join(assignments)}, _seq = ${seq}, _written = ${now} WHERE _rid = ${before.rid}`;
  write(context, statement, before, after);
  context.log.append(
    kind,
    context.caller.actor,
    now,
    before,
    json,
    before.toJson(changed, changedExtras(before, after)),
  );
  after.seq = seq;
  return json;
}

/** Deletes a row, or marks it deleted if its entity has `softDelete`. */
export function deleteRow(context: Context, row: StoredRow): void {
  if (row.table.entity.softDelete) {
    const after = nextVersion(row);
    after.set("deleted", 1);
    after.set("deleted_at", new Date().toISOString());
    updateRow(context, row, after, "delete");
    return;
  }
  write(context, sql`DELETE FROM ${row.table.sql} WHERE _rid = ${row.rid}`, row, undefined);
  context.log.append("delete", context.caller.actor, Date.now(), row, null, row.toJson());
}
