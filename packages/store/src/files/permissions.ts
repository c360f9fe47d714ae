import { excerpt, FILE_LIMITS, failure, faults } from "@quarters/protocol";
import { acceptsType, type Field } from "@quarters/schema";
import { requireRoute } from "../access/guards.ts";
import { loadById, referencedIds, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { recordNotFound } from "../query/get.ts";
import type { Context } from "../request/context.ts";
import { FALSE } from "../sql/fragment.ts";
import { fileColumnsOf } from "./references.ts";

function writableFields({ access }: Context, table: Table): Field[] {
  const columns = fileColumnsOf(table);
  if (columns.length === 0 || !(access.canPossibly("create", table) || access.canPossibly("update", table))) return [];
  const row = new TableRow(table);
  return columns.filter((column) => access.fieldRule("write", column, row) !== FALSE).map(({ field }) => field);
}

/**
 * The largest upload of a media type that the caller may make, in bytes. Throws if the caller has no field to attach it
 * to.
 *
 * @example
 * const maxSize = uploadAllowance(store.context(caller), "image/png");
 */
export function uploadAllowance(context: Context, type: string): number {
  const { tables, schema } = context.catalog;
  const fields = tables.flatMap((table) => writableFields(context, table));
  if (fields.length === 0) throw failure("forbidden", "To upload, a caller needs a file field that it may write");
  if (!schema.validation.enabled) return FILE_LIMITS.bytes;
  const accepting = fields.filter((field) => acceptsType(field, type));
  if (accepting.length > 0) return Math.max(...accepting.map(({ maxSize }) => maxSize ?? FILE_LIMITS.bytes));
  const message = `No file field that this caller may write accepts ${type}`;
  throw faults("invalid", [{ field: "file", code: "accept", message }]);
}

/**
 * The id of the file in a record's field, if the caller may read both.
 *
 * @example
 * const fileId = readableFile(store.context(caller), "scans", id, "page");
 */
export function readableFile(context: Context, collection: string, id: string, field: string): string {
  const { access, catalog, database } = context;
  const table = catalog.collection(collection);
  requireRoute(table, "read");
  const row = loadById(database, table, id);
  if (!row || row.isDeleted || !access.allows("read", row)) throw recordNotFound(table, id);
  const column = fileColumnsOf(table).find(({ name }) => name === field);
  if (!column) throw failure("not_found", `${collection} has no file field ${excerpt(field)}`);
  if (!access.allowsField("read", column, row)) {
    throw failure("forbidden", `The field ${field} of ${collection} may not be read by this caller`);
  }
  const [file] = referencedIds(row, column);
  if (file === undefined) throw failure("not_found", `This record has no file in ${field}`);
  return file;
}
