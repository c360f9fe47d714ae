import { defaultOf, isObject, isSame, own } from "@quarters/schema";
import { StoredRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Answer, Context } from "../context.ts";
import { answerWith, fill, hashSecrets, refuseInvalid, requireValid, requireWritable, validate } from "./draft.ts";
import { mayNot, requireBusinessRules } from "./guards.ts";
import { newId } from "./ids.ts";
import { requireReferences } from "./references.ts";
import { insertRow, stampNew } from "./rows.ts";

function withOwner({ caller }: Context, table: Table, data: unknown): unknown {
  const name = table.entity.ownerField;
  if (name === undefined || !caller.user || !isObject(data) || (own(data, name) ?? null) !== null) return data;
  return { ...data, [name]: caller.user.uid };
}

/** The fields that the creator sets. One that is sent as it would be anyway is not set, if the creator may read it. */
function chosenFields({ access, caller }: Context, row: StoredRow, data: unknown): string[] {
  const { table } = row;
  if (!isObject(data) || access.seesEveryField(table)) return [];
  const chosen = table.fields.filter((column) => {
    const given = own(data, column.name);
    const anyway = column.name === table.entity.ownerField ? caller.user?.uid : column.field.default;
    return given !== undefined && !(isSame(given, anyway ?? null) && access.allowsField("read", column, row));
  });
  return chosen.map(({ name }) => name);
}

export function createRecord(context: Context, table: Table, data: unknown): Answer {
  const { access, caller } = context;
  if (!access.couldEver("create", table)) throw mayNot("create", table);
  const record = validate(context, table, withOwner(context, table, data));
  const row = new StoredRow(table);
  row.set(table.id.name, record.id ?? (defaultOf(table.id.field) as string | undefined) ?? newId());
  stampNew(row, caller.user?.uid ?? null);
  fill(row, record);
  requireWritable(context, chosenFields(context, row, data), row);
  refuseInvalid(context, record.errors, row);
  // Before the insert, so that a caller who may not create this cannot learn which unique values are taken.
  if (!access.allows("create", row)) throw mayNot("create", table);
  requireValid(context, row);
  requireBusinessRules(context, table);
  hashSecrets(context, row, record.values);
  const json = insertRow(context, row);
  // After the insert, which gives the row the number that a check at the end of a batch finds it by.
  requireReferences(context, row);
  return answerWith(context, 201, row, json);
}
