import { failure, faults } from "@quarters/protocol";
import { loadById } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { afterWrite } from "../hooks/after-write.ts";
import type { Answer, Context } from "../request/context.ts";
import { deleteWithDependents } from "./cascade.ts";
import { enforceChecks, recordAnswer } from "./draft.ts";
import { requireAllowed, requireVersion } from "./guards.ts";
import { requireReferences } from "./references.ts";
import { nextVersion, updateRow } from "./rows.ts";
import { loadLive } from "./update.ts";

const SUCCESS = '{"success":true}';

export function deleteRecord(context: Context, table: Table, id: string, version?: number): Answer {
  const row = requireAllowed(context, "delete", table, id, loadLive(context, table, id));
  requireVersion(row, version);
  deleteWithDependents(context, row);
  return { status: 200, body: SUCCESS, brief: SUCCESS };
}

/** Restores a soft-deleted record, for a caller who may delete it. Records deleted by its cascade stay deleted. */
export function restoreRecord(context: Context, table: Table, id: string, version?: number): Answer {
  const { collection, softDelete } = table.entity;
  if (!softDelete) throw failure("not_found", `${collection} does not have softDelete, so it keeps no deleted records`);
  const before = requireAllowed(context, "delete", table, id, loadById(context.database, table, id));
  if (!before.isDeleted)
    throw faults("conflict", [{ field: "deleted", code: "state", message: "The record is not deleted" }]);
  requireVersion(before, version);
  const after = nextVersion(before);
  after.set("deleted", 0);
  after.set("deleted_at", null);
  enforceChecks(context, after);
  requireReferences(context, after);
  const json = updateRow(context, before, after, "restore");
  afterWrite(context, { event: "restore", row: after, before });
  return recordAnswer(context, 200, after, json);
}
