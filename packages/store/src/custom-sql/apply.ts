import { failure, faults, parseJson } from "@quarters/protocol";
import { setOwn, type ValidatedRecord, validateRecord } from "@quarters/schema";
import type { Column } from "../catalog/column.ts";
import { loadById, StoredRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Context } from "../request/context.ts";
import { listOf, sql } from "../sql/fragment.ts";
import { deleteWithDependents } from "../write/cascade.ts";
import { applyValues, enforceChecks, hashSecrets } from "../write/draft.ts";
import { newRecordId } from "../write/ids.ts";
import { checkRecordDepth } from "../write/record-size.ts";
import { requireReferences } from "../write/references.ts";
import { initBuiltins, insertRow, nextVersion, updateRow } from "../write/rows.ts";
import { loadLive } from "../write/update.ts";
import type { Cell } from "./reader.ts";
import type { WritePlan } from "./write-plan.ts";

/** Converts an SQL value to the form in which the API would receive it. */
function toFieldValue({ storage, name }: Column, cell: Cell): unknown {
  if (cell instanceof ArrayBuffer) throw failure("bad_request", `${name} cannot hold a blob`);
  if (cell === null) return null;
  if (storage === "json") return { $set: parseJson(String(cell), name) };
  if (storage === "boolean" && (cell === 0 || cell === 1)) return cell === 1;
  return storage === "text" ? String(cell) : cell;
}

/** Skips validation rules, but still checks types, because every read relies on them. */
function validateTypes({ table, columns }: WritePlan, cells: Cell[], before?: StoredRow): ValidatedRecord {
  const data = {};
  for (const [at, column] of columns.entries()) setOwn(data, column.name, toFieldValue(column, cells[at] as Cell));
  checkRecordDepth(data);
  const shape = { ...table.shape, settings: { ...table.shape.settings, enabled: false, sanitize: false } };
  const options = before && {
    partial: true,
    current: (name: string) => before.member(name),
    isReadable: (name: string) => !table.find(name)?.isHashed,
  };
  const record = validateRecord(shape, data, options);
  if (record.errors.length > 0) throw faults("invalid", record.errors);
  return record;
}

function finalizeRow(context: Context, row: StoredRow, record: ValidatedRecord): void {
  applyValues(row, record);
  enforceChecks(context, row);
  hashSecrets(context, row, record.values);
}

/** Inserts rows, and returns their ids. */
export function insertRows(context: Context, plan: WritePlan, rows: Cell[][]): string[] {
  const { table } = plan;
  return rows.map((cells) => {
    const [row, record] = [new StoredRow(table), validateTypes(plan, cells)];
    row.set(table.id.name, record.id ?? newRecordId(table));
    initBuiltins(row, null);
    finalizeRow(context, row, record);
    insertRow(context, row);
    requireReferences(context, row);
    return row.id;
  });
}

/** Updates rows, and returns their ids. If a join matches a row several times, only one match applies, as in SQLite. */
export function updateRows(context: Context, plan: WritePlan, rows: Cell[][]): string[] {
  return [...new Map(rows.map(([id, ...cells]) => [id as string, cells]))].map(([id, cells]) => {
    const before = loadById(context.database, plan.table, id) as StoredRow;
    const row = nextVersion(before);
    finalizeRow(context, row, validateTypes(plan, cells, before));
    requireReferences(context, row, before);
    updateRow(context, before, row);
    return id;
  });
}

/** Keeps the ids that are not yet deleted. Returns the newest first, because records mostly reference older ones. */
export function liveIds({ database }: Context, table: Table, rows: Cell[][]): string[] {
  const isLive = table.entity.softDelete ? sql`deleted = 0` : sql`1`;
  const statement = sql`SELECT ${table.id.sql} FROM ${table.sql}
    WHERE ${table.id.sql} IN ${listOf(rows.flat() as string[])} AND ${isLive} ORDER BY _rid DESC`;
  return [...database.rows<[string]>(statement)].flat();
}

export function deleteRows(context: Context, table: Table, ids: string[]): void {
  for (const id of ids) {
    // The cascade of an earlier delete may have removed it.
    const row = loadLive(context, table, id);
    if (row) deleteWithDependents(context, row);
  }
}
