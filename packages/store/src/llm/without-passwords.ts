import { parseExact } from "@quarters/protocol";
import { type Field, isObject, own, stringifyExact } from "@quarters/schema";
import type { StoredRow } from "../catalog/row.ts";
import { memoizeByTable } from "../catalog/table.ts";

function isPassword({ preset, name, items }: Field): boolean {
  return preset === "password" || name.toLowerCase() === "password" || (items !== undefined && isPassword(items));
}

function containsPassword(field: Field): boolean {
  return isPassword(field) || [field.items ?? [], field.fields ?? []].flat().some(containsPassword);
}

function strip(value: unknown, { fields = [], items }: Pick<Field, "fields" | "items">): void {
  if (items && Array.isArray(value)) for (const item of value) strip(item, items);
  if (!isObject(value)) return;
  for (const field of fields) {
    if (isPassword(field)) delete value[field.name];
    else strip(own(value, field.name), field);
  }
}

const fieldsWithPasswords = memoizeByTable((table) => table.entity.fields.filter(containsPassword));

/** A row's JSON for a model. In addition to hashed fields, it omits passwords that have `"hashed": false`. */
export function withoutPasswords(row: StoredRow): string {
  const fields = fieldsWithPasswords(row.table);
  if (fields.length === 0) return row.toJson();
  const record = parseExact(row.toJson());
  strip(record, { fields });
  return stringifyExact(record);
}
