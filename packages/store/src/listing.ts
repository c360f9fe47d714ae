import { type CollectionSchema, listCollection } from "@quarters/schema";
import { TableRow } from "./catalog/row.ts";
import type { Context } from "./context.ts";
import { FALSE } from "./sql/fragment.ts";

/** The collections and fields that the caller may use in some way. */
export function listSchema({ catalog, access }: Context): CollectionSchema[] {
  const usable = catalog.tables.filter((table) => access.couldUse(table));
  return usable.map((table) => {
    const row = new TableRow(table);
    const mayRead = access.couldEver("read", table);
    const mayWrite = access.couldEver("create", table) || access.couldEver("update", table);
    const columns = table.fields.filter(
      (column) =>
        (mayRead && access.fieldRule("read", column, row) !== FALSE) ||
        (mayWrite && access.fieldRule("write", column, row) !== FALSE),
    );
    const fields = columns.map(({ field }) => field);
    return listCollection(table.entity, catalog.schema.validation, fields);
  });
}
