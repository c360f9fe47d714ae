import { isObject, isSame, own, type ValidatedRecord } from "@quarters/schema";
import { StoredRow } from "../catalog/row.ts";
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
import { forbiddenAction } from "./guards.ts";
import { newRecordId } from "./ids.ts";
import { requireReferences } from "./references.ts";
import { initBuiltins, insertRow } from "./rows.ts";

function withOwner({ caller }: Context, table: Table, data: unknown): unknown {
  const name = table.entity.ownerField;
  if (name === undefined || !caller.user || !isObject(data) || (own(data, name) ?? null) !== null) return data;
  return { ...data, [name]: caller.user.uid };
}

/** The fields that the creator sets explicitly. A field sent with its default does not count, if they may read it. */
function explicitFields({ access, caller }: Context, row: StoredRow, data: unknown): string[] {
  const { table } = row;
  if (!isObject(data) || access.seesEveryField(table)) return [];
  const explicit = table.fields.filter((column) => {
    const given = own(data, column.name);
    const defaultValue = column.name === table.entity.ownerField ? caller.user?.uid : column.field.default;
    return given !== undefined && !(isSame(given, defaultValue ?? null) && access.allowsField("read", column, row));
  });
  return explicit.map(({ name }) => name);
}

function draftOf(context: Context, table: Table, record: ValidatedRecord, id: string): Draft {
  const row = new StoredRow(table);
  row.set(table.id.name, record.id ?? id);
  initBuiltins(row, context.caller.user?.uid ?? null);
  applyValues(row, attachFiles(context, table, record));
  return { row, record };
}

/** Validates a caller's data, and runs the before-hook and validators, to produce a new row. */
export function draftRecord(context: Context, table: Table, given: unknown): Draft {
  const data = withOwner(context, table, given);
  const checked = validate(context, table, data);
  const id = checked.id ?? newRecordId(table);
  let draft = draftOf(context, table, checked, id);
  requireWritable(context, explicitFields(context, draft.row, given), draft.row);
  const changed = applyBeforeHook(context, draft, data);
  if (changed) draft = draftOf(context, table, validate(context, table, changed), id);
  runValidators(context, draft);
  throwIfInvalid(context, draft.record.errors, draft.row);
  return draft;
}

export function createRecord(context: Context, table: Table, data: unknown): Answer {
  const { access } = context;
  if (!access.canPossibly("create", table)) throw forbiddenAction("create", table);
  const { row, record } = draftRecord(context, table, data);
  // Checked before the insert, so that a caller who may not create this cannot learn which unique values are taken.
  if (!access.allows("create", row)) throw forbiddenAction("create", table);
  enforceChecks(context, row);
  hashSecrets(context, row, record.values);
  const json = insertRow(context, row);
  // Checked after the insert, which assigns the `_rid` by which a deferred check finds the row.
  requireReferences(context, row);
  afterWrite(context, { event: "create", row });
  return recordAnswer(context, 201, row, json);
}
