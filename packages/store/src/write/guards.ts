import { failure, type QuartersError } from "@quarters/protocol";
import type { Action } from "@quarters/schema";
import type { StoredRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { recordNotFound } from "../query/get.ts";
import type { Context } from "../request/context.ts";

export function forbiddenAction(action: Action, table: Table): QuartersError {
  return failure("forbidden", `This caller may not ${action} this record of ${table.entity.collection}`);
}

/** Returns the row if the caller may perform the action. A row that they may not read either is reported as missing. */
export function requireAllowed(
  { access }: Context,
  action: Action,
  table: Table,
  id: string,
  row?: StoredRow,
): StoredRow {
  if (row && access.allows(action, row)) return row;
  const hasNoAccess = !access.canPossibly(action, table) && !access.canPossibly("read", table);
  const isVisible = row !== undefined && !row.isDeleted && access.allows("read", row);
  throw hasNoAccess || isVisible ? forbiddenAction(action, table) : recordNotFound(table, id);
}

export function requireVersion(row: StoredRow | undefined, version: number | undefined): void {
  if (version === undefined || version === row?.version) return;
  throw failure("version_mismatch", `The record is no longer at version ${version}. Read it again`);
}
