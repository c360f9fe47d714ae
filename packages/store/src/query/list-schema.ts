import { type CollectionSchema, listCollection, type Schema } from "@quarters/schema";
import type { Caller } from "../access/caller.ts";
import { isGranted } from "../access/grants.ts";
import { TableRow } from "../catalog/row.ts";
import type { Context } from "../request/context.ts";
import { FALSE } from "../sql/fragment.ts";

/** The collections and fields that the caller may use in some way. */
export function listSchema({ catalog, access }: Context): CollectionSchema[] {
  const usable = catalog.tables.filter((table) => access.canUseCollection(table));
  return usable.map((table) => {
    const row = new TableRow(table);
    const mayRead = access.canPossibly("read", table);
    const mayWrite = access.canPossibly("create", table) || access.canPossibly("update", table);
    const columns = table.fields.filter(
      (column) =>
        (mayRead && access.fieldRule("read", column, row) !== FALSE) ||
        (mayWrite && access.fieldRule("write", column, row) !== FALSE),
    );
    const fields = columns.map(({ field }) => field);
    return listCollection(table.entity, catalog.schema.validation, fields);
  });
}

/** Adds to each listed collection the input fields of the caller's routes that it does not already have. */
export function withRouteInputs(listing: CollectionSchema[], { routes }: Schema, caller: Caller): CollectionSchema[] {
  for (const { collection, input = [], permissions = [] } of Object.values(routes)) {
    const fields = isGranted(permissions, caller)
      ? listing.find((entry) => entry.collection === collection)?.fields
      : undefined;
    for (const { name, ...rules } of input) {
      if (fields && !fields.some((field) => field.name === name)) fields.push({ name, source: "route", ...rules });
    }
  }
  return listing;
}
