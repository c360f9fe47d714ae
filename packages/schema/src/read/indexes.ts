import { isHashed, storageOf } from "../field-types/index.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import type { Field, Index } from "../model.ts";
import { compact, isObject } from "../values.ts";
import { checkDistinct, type Input } from "./input.ts";

function readColumns(input: Input, columns: Field[]): string[] {
  const items = typeof input.value === "string" ? [input] : input.required().list(SCHEMA_LIMITS.indexFields);
  if (Array.isArray(input.value) && items.length === 0) input.fault("required", "must name at least one field");
  const names = columns.map(({ name }) => name);
  const named = items.flatMap((item): [string, Input][] => {
    const name = item.oneOf(names, "field");
    const column = columns.find((field) => field.name === name);
    if (column && (isHashed(column) || storageOf(column) === "json")) {
      item.fault("option", `names "${name}", which is hashed or holds JSON, and so cannot be indexed`);
    }
    return name === undefined ? [] : [[name, item]];
  });
  checkDistinct(named, "field");
  return named.map(([name]) => name);
}

/** Reads `indexes`: a field's name, a list of names, or `{fields, name?, unique?}`. */
export function readIndexes(input: Input, columns: Field[]): Index[] {
  const named: [string, Input][] = [];
  const indexes = input.list(SCHEMA_LIMITS.indexes).map((item): Index => {
    if (!isObject(item.value)) return { fields: item.isPresent ? readColumns(item, columns) : [] };
    item.object(["fields", "name", "unique"]);
    const name = item.get("name").text(SCHEMA_LIMITS.nameLength);
    if (name !== undefined) named.push([name, item.get("name")]);
    const fields = readColumns(item.get("fields"), columns);
    return compact({ fields, name, unique: item.get("unique").boolean() || undefined });
  });
  checkDistinct(named, "index name");
  return indexes;
}
