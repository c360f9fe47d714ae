import { parseExact } from "@quarters/protocol";
import { readSchema, type Schema, stringifyExact } from "@quarters/schema";
import { Catalog } from "../catalog/catalog.ts";
import type { StoreDeps } from "../request/context.ts";
import type { SchemaLine, TableHead } from "./lines.ts";

/**
 * The catalog that a snapshot will have once it is swapped in. Its schema is read as any other, since it names tables
 * and columns. Keys tie webhooks and the change log to tables: a branch's own snapshot keeps them, and another's gets
 * those of the collections of the same name, or new ones.
 */
export function stagedCatalog({ catalog, logic }: StoreDeps, [, head]: SchemaLine, isOwn: boolean): Catalog {
  const read = readSchema(head.source);
  if (read.faults) throw new Error(`its schema does not load: ${read.faults[0]?.message}`);
  const schema = parseExact(stringifyExact(read.schema)) as Schema;
  let { nextKey } = catalog.layout;
  const tables = schema.entities.map((entity, at) => {
    const { key, fieldKeys, hasExtras, migrated } = head.tables[at] as TableHead;
    const rest = { hasExtras: hasExtras === true, migrated: migrated.map(String) };
    if (isOwn) return { key, fieldKeys, ...rest };
    const namesake = catalog.tables.find((table) => table.entity.collection === entity.collection);
    return { key: namesake?.layout.key ?? nextKey++, fieldKeys: entity.fields.map(() => nextKey++), ...rest };
  });
  const exports = schema.functions === undefined ? [] : logic.exportsOf(schema.functions);
  return new Catalog(catalog.version + 1, schema, { nextKey, tables, exports });
}
