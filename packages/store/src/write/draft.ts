// The steps shared by create and update, which turn a caller's data into a row that can be stored.
import { type FieldError, failure, faults, LIMITS } from "@quarters/protocol";
import {
  isObject,
  own,
  setOwn,
  stringifyExact,
  type ValidatedRecord,
  type ValidateOptions,
  validateRecord,
} from "@quarters/schema";
import { encode } from "../catalog/column.ts";
import type { StoredRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { checkViolations } from "../check/checks.ts";
import type { Answer, Context } from "../request/context.ts";
import { hashPassword } from "./password.ts";
import { checkRecordDepth } from "./record-size.ts";
import { danglingReferences } from "./references.ts";

/** `$inc` needs read access: whether the sum is in range would reveal the stored value, one guess at a time. */
function rejectUnreadableIncrements(table: Table, data: unknown, isReadable: (name: string) => boolean): void {
  if (!isObject(data)) return;
  const errors = table.fields.flatMap(({ name: field }) => {
    const given = own(data, field);
    if (!isObject(given) || !Object.hasOwn(given, "$inc") || isReadable(field)) return [];
    return { field, code: "forbidden", message: `This caller may not read ${field}, and so may not use $inc on it` };
  });
  if (errors.length > 0) throw faults("forbidden", errors);
}

export function validate(context: Context, table: Table, data: unknown, options?: ValidateOptions): ValidatedRecord {
  checkRecordDepth(data);
  if (options?.isReadable) rejectUnreadableIncrements(table, data, options.isReadable);
  const suggestions = (): string[] =>
    context.access.readableFields(table).filter((name) => !table.shape.ignored.includes(name));
  return validateRecord(table.shape, data, { ...options, budget: context.budget.patterns, suggestions });
}

/** Puts validated values into a row. A hashed field holds its plain text until {@link hashSecrets}. */
export function applyValues(row: StoredRow, { values, extras, errors }: ValidatedRecord): void {
  const invalid = new Set(errors.map(({ field }) => field.split(".")[0]));
  for (const [name, value] of values) {
    if (!invalid.has(name)) row.set(name, encode(row.table.column(name).storage, value));
  }
  if (!extras || Object.keys(extras).length === 0) return;
  const merged = row.extras;
  for (const [key, value] of Object.entries(extras)) setOwn(merged, key, value);
  row.extra = stringifyExact(merged);
}

/** Throws the validation errors together with any reference errors, so that one response lists them all. */
export function throwIfInvalid(context: Context, errors: FieldError[], row: StoredRow, before?: StoredRow): void {
  if (errors.length > 0) throw faults("invalid", [...errors, ...danglingReferences(context, row, before)]);
}

/** Rejects a row that violates a CHECK constraint. */
export function enforceChecks({ database }: Context, row: StoredRow): void {
  if (row.table.entity.checks.length === 0) return;
  const errors = checkViolations(database, row);
  if (errors.length > 0) throw faults("invalid", errors);
}

/** Rejects the write unless the caller may write every named field on all of the rows. */
export function requireWritable({ access }: Context, names: Iterable<string>, ...rows: StoredRow[]): void {
  const { table } = rows[0] as StoredRow;
  if (access.seesEveryField(table)) return;
  const forbidden = [...names].filter(
    (name) => !rows.every((row) => access.allowsField("write", table.column(name), row)),
  );
  const errors = forbidden.map((field) => ({
    field,
    code: "forbidden",
    message: `This caller may not write ${field}`,
  }));
  if (errors.length > 0) throw faults("forbidden", errors);
}

/** Hashing is slow, so it runs after every check that could reject the write. */
export function hashSecrets(context: Context, row: StoredRow, values: ValidatedRecord["values"]): void {
  for (const [name, value] of values) {
    if (typeof value !== "string" || !row.table.column(name).isHashed) continue;
    if (++context.budget.hashes > LIMITS.hashesPerRequest) {
      throw failure("too_large", `One request may set at most ${LIMITS.hashesPerRequest} hashed values`);
    }
    row.set(name, hashPassword(value));
  }
}

/** The answer to a write: the record as the caller may read it, or only its id if they may not. */
export function recordAnswer({ access }: Context, status: number, row: StoredRow, fullJson: string): Answer {
  const brief = `{"${row.table.id.name}":${JSON.stringify(row.id)}}`;
  const body = access.serialize(row, fullJson);
  return body === undefined ? { status, body: brief, brief } : { status, body, brief, version: row.version };
}
