import { type FieldError, failure } from "@quarters/protocol";
import {
  type Field,
  isObject,
  isOperator,
  isSame,
  own,
  setOwn,
  stringifyExact,
  type ValidatedRecord,
} from "@quarters/schema";
import { loadById, type StoredRow } from "../catalog/row.ts";
import { memoizeByTable } from "../catalog/table.ts";
import type { Context } from "../request/context.ts";
import type { Members } from "../request/logic.ts";
import { BUILTIN_HOOKS } from "./builtins.ts";

/** A pending write: the row as it would be stored, and the result of validating the caller's data. */
export interface Draft {
  row: StoredRow;
  record: ValidatedRecord;
  /** The existing row, in an update. */
  before?: StoredRow;
}

/** `ctx.collection`, as JSON. */
export function collectionJson({ table }: StoredRow): string {
  return `"${table.entity.collection}"`;
}

/** The record as a before-hook sees it. Hooks run before validation fails, so invalid values are included as sent. */
function hookRecordJson({ row, record }: Draft, data: Record<string, unknown>): string {
  const { table } = row;
  const invalid = record.errors
    .map(({ field }) => field.split(".")[0] as string)
    .filter((name) => Object.hasOwn(data, name));
  const hashed = [...record.values].filter(([name]) => table.column(name).isHashed);
  if (invalid.length + hashed.length === 0) return row.toJson();
  const view = { ...JSON.parse(row.toJson()), ...Object.fromEntries(hashed) };
  for (const name of invalid) setOwn(view, name, record.values.get(name) ?? data[name]);
  return stringifyExact(view);
}

function runHook(context: Context, name: string, { row, before }: Draft, view: string): string | undefined {
  const builtin = context.catalog.exports(name) ? undefined : own(BUILTIN_HOOKS, name);
  if (!builtin) {
    const event = before ? '"update"' : '"create"';
    const args = { collection: collectionJson(row), event, record: view, previous: before?.toJson() };
    return context.logic.call(context, name, args).record;
  }
  const record = JSON.parse(view);
  builtin(context, row.table, record);
  return JSON.stringify(record);
}

/** Rejects the update if a function wrote to the same record, because the update would overwrite that write. */
function requireUnmodified(
  { log, database }: Context,
  source: string,
  before: StoredRow | undefined,
  writes: number,
): void {
  if (!before || log.writes === writes || loadById(database, before.table, before.id)?.seq === before.seq) return;
  throw failure("rejected", `${source} wrote to the record that is being updated. Change ctx.record instead`);
}

/** Runs `beforeCreate` or `beforeUpdate`. Returns the data with the hook's changes, or undefined if it made none. */
export function applyBeforeHook(context: Context, draft: Draft, data: unknown): Record<string, unknown> | undefined {
  const { row, before, record } = draft;
  const { table } = row;
  const name = table.entity.hooks[before ? "beforeUpdate" : "beforeCreate"];
  if (name === undefined || !isObject(data)) return undefined;
  const [view, writes] = [hookRecordJson(draft, data), context.log.writes];
  const result = runHook(context, name, draft, view);
  requireUnmodified(context, name, before, writes);
  if (result === view) return undefined;
  const [old, next] = [JSON.parse(view), JSON.parse(result ?? "null")];
  if (!isObject(next)) throw failure("rejected", `${name} must leave ctx.record an object`);
  const changed = Object.keys({ ...old, ...next }).filter((key) => !isSame(own(old, key), own(next, key)));
  if (changed.length === 0) return undefined;

  // Keep the values generated for the first draft, because the hook has already seen them.
  const generated = [...record.values].filter(([key]) => !before && table.column(key).field.autoValue);
  const merged = { ...Object.fromEntries(generated), ...data };
  for (const key of changed) {
    const value = own(next, key) ?? (table.find(key) ? null : own(next, key));
    setOwn(merged, key, isOperator(value) ? { $set: value } : value);
  }
  return merged;
}

function hasValidator({ validate, items, fields = [] }: Field): boolean {
  return validate?.function !== undefined || fields.some(hasValidator) || (items !== undefined && hasValidator(items));
}

const validatedFields = memoizeByTable((table) => table.entity.fields.filter(hasValidator));

/** Adds an error for each value that its `validate.function` rejects. Null and already invalid values are skipped. */
export function callValidators(
  context: Context,
  fields: Field[],
  values: Map<string, unknown>,
  errors: FieldError[],
  args: Members,
): void {
  const invalid = new Set(errors.map(({ field }) => field.split(".")[0]));
  const check = (field: Field, value: unknown, path: string): void => {
    if (value === null || value === undefined || !hasValidator(field)) return;
    const { validate, items, message } = field;
    for (const member of field.fields ?? [])
      check(member, own(value as Record<string, unknown>, member.name), `${path}.${member.name}`);
    if (items) for (const [at, item] of (value as unknown[]).entries()) check(items, item, `${path}.${at}`);
    if (!validate?.function) return;
    if (JSON.parse(context.logic.call(context, validate.function, { ...args, value: stringifyExact(value) }).value))
      return;
    errors.push({ field: path, code: "function", message: validate.message ?? message ?? `${path} is not valid` });
  };
  for (const field of fields) if (!invalid.has(field.name)) check(field, values.get(field.name), field.name);
}

/** Runs the validators of the fields that a draft writes. */
export function runValidators(context: Context, { row, record, before }: Draft): void {
  const fields = validatedFields(row.table);
  if (fields.length === 0 || !row.table.shape.settings.enabled) return;
  const writes = context.log.writes;
  const args = { collection: collectionJson(row), record: row.toJson(), previous: before?.toJson() };
  callValidators(context, fields, record.values, record.errors, args);
  requireUnmodified(context, "A validator", before, writes);
}

/** Runs `beforeDelete`. Returns the row as the hook left it, or undefined if the hook deleted it. */
export function applyBeforeDelete(context: Context, row: StoredRow): StoredRow | undefined {
  const name = row.table.entity.hooks.beforeDelete;
  if (name === undefined) return row;
  const json = row.toJson();
  context.logic.call(context, name, {
    collection: collectionJson(row),
    event: '"delete"',
    record: json,
    previous: json,
  });
  const now = loadById(context.database, row.table, row.id);
  return now?.isDeleted ? undefined : now;
}
