import type { FieldError } from "@quarters/protocol";
import { Checker, type Field, isObject, isOperator, own, setOwn } from "@quarters/schema";
import { encode } from "../catalog/column.ts";
import type { StoredRow } from "../catalog/row.ts";
import { memoizeByTable } from "../catalog/table.ts";

const SETTINGS = { enabled: true, strictMode: true, sanitize: false };

const builtinColumnsOf = memoizeByTable((table) =>
  table.columns.slice(table.fields.length + 1).map((column) => {
    const field: Field = column.name === "_version" ? { ...column.field, min: 1 } : column.field;
    return { column, field };
  }),
);

/** A file contains values, never update operators, so a value with `$` keys is stored literally. */
export function asLiteral(data: unknown): unknown {
  if (!isObject(data)) return data;
  for (const name in data) {
    if (typeof data[name] === "object" && isOperator(data[name])) setOwn(data, name, { $set: data[name] });
  }
  return data;
}

/** Copies the built-in fields from the data to a new row, which an ordinary write ignores. Returns their errors. */
export function copyBuiltins(row: StoredRow, data: unknown): FieldError[] {
  if (!isObject(data)) return [];
  let checker: Checker | undefined;
  for (const { column, field } of builtinColumnsOf(row.table)) {
    const given = own(data, column.name);
    if (given === undefined || given === null) continue;
    checker ??= new Checker(SETTINGS);
    const value = checker.value(field, given, column.name);
    if (value !== undefined) row.values[column.position] = encode(column.storage, value);
  }
  return checker?.faults ?? [];
}
