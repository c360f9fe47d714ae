import { loadById, type StoredRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { attachFiles } from "../files/attach.ts";
import { afterWrite } from "../hooks/after-write.ts";
import { applyBeforeHook, type Draft, runValidators } from "../hooks/before-write.ts";
import type { Answer, Context } from "../request/context.ts";
import {
  applyValues,
  enforceChecks,
  hashSecrets,
  recordAnswer,
  requireWritable,
  throwIfInvalid,
  validate,
} from "./draft.ts";
import { forbiddenAction, requireAllowed, requireVersion } from "./guards.ts";
import { requireReferences } from "./references.ts";
import { nextVersion, updateRow } from "./rows.ts";

function draftOf(context: Context, before: StoredRow, data: unknown): Draft {
  const { access } = context;
  const { table } = before;
  let mayRead: boolean | undefined;
  let extras: Map<string, unknown> | undefined;
  const record = validate(context, table, data, {
    partial: true,
    current(name) {
      if (table.find(name)) return before.member(name);
      extras ??= new Map(Object.entries(before.extras));
      return extras.get(name);
    },
    isReadable(name) {
      mayRead ??= access.allows("read", before);
      const column = table.find(name);
      return mayRead && (!column || access.allowsField("read", column, before));
    },
  });
  const row = nextVersion(before);
  applyValues(row, attachFiles(context, table, record, before));
  return { row, record, before };
}

/** Changes the given fields of a row that the caller may update. */
export function applyUpdate(context: Context, before: StoredRow, data: unknown, version: number | undefined): Answer {
  const { table } = before;
  requireVersion(before, version);
  let draft = draftOf(context, before, data);
  const invalid = draft.record.errors.map(({ field }) => field).filter((name) => table.find(name));
  requireWritable(context, new Set([...draft.record.values.keys(), ...invalid]), before, draft.row);
  const changed = applyBeforeHook(context, draft, data);
  if (changed) draft = draftOf(context, before, changed);
  runValidators(context, draft);
  const { row, record } = draft;
  throwIfInvalid(context, record.errors, row, before);
  if (!context.access.allows("update", row)) throw forbiddenAction("update", table);
  enforceChecks(context, row);
  hashSecrets(context, row, record.values);
  requireReferences(context, row, before);
  const json = updateRow(context, before, row);
  afterWrite(context, { event: "update", row, before });
  return recordAnswer(context, 200, row, json);
}

/** The row with an id, unless it is soft-deleted. */
export function loadLive({ database }: Context, table: Table, id: string): StoredRow | undefined {
  const row = loadById(database, table, id);
  return row?.isDeleted ? undefined : row;
}

export function updateRecord(context: Context, table: Table, id: string, data: unknown, version?: number): Answer {
  return applyUpdate(
    context,
    requireAllowed(context, "update", table, id, loadLive(context, table, id)),
    data,
    version,
  );
}
