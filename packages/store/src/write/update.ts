import { loadById, type StoredRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Answer, Context } from "../context.ts";
import { answerWith, fill, hashSecrets, refuseInvalid, requireValid, requireWritable, validate } from "./draft.ts";
import { mayNot, requireAllowed, requireBusinessRules, requireVersion } from "./guards.ts";
import { requireReferences } from "./references.ts";
import { nextVersion, updateRow } from "./rows.ts";

/** Changes the given fields of a row that the caller may update. */
export function changeRow(context: Context, before: StoredRow, data: unknown, version: number | undefined): Answer {
  const { access } = context;
  const { table } = before;
  requireVersion(before, version);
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
  const after = nextVersion(before);
  fill(after, record);
  const faulty = record.errors.map(({ field }) => field).filter((name) => table.find(name));
  requireWritable(context, new Set([...record.values.keys(), ...faulty]), before, after);
  refuseInvalid(context, record.errors, after, before);
  if (!access.allows("update", after)) throw mayNot("update", table);
  requireValid(context, after);
  requireBusinessRules(context, table);
  hashSecrets(context, after, record.values);
  requireReferences(context, after, before);
  return answerWith(context, 200, after, updateRow(context, before, after));
}

/** The row with an id, unless it is soft-deleted. */
export function loadLive({ database }: Context, table: Table, id: string): StoredRow | undefined {
  const row = loadById(database, table, id);
  return row?.isDeleted ? undefined : row;
}

export function updateRecord(context: Context, table: Table, id: string, data: unknown, version?: number): Answer {
  return changeRow(context, requireAllowed(context, "update", table, id, loadLive(context, table, id)), data, version);
}
