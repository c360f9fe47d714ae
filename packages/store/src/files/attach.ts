import type { FieldError, StoredFile } from "@quarters/protocol";
import { acceptsType, type Field, type ValidatedRecord } from "@quarters/schema";
import type { StoredRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Context } from "../request/context.ts";
import { sql } from "../sql/fragment.ts";
import { fileColumnsOf } from "./references.ts";

function findUpload({ database, caller }: Context, id: string): StoredFile | undefined {
  const row = database.first<[string, string, number, string]>(
    sql`SELECT name, type, size, uploader FROM _files WHERE id = ${id} AND size IS NOT NULL`,
  );
  if (!row || !(caller.isAdmin || row[3] === caller.actor.replace(/^mcp:/, ""))) return undefined;
  return { id, name: row[0], type: row[1], size: row[2] };
}

function fileViolations(field: Field, { type, size }: StoredFile): FieldError[] {
  const { name, accept, maxSize = size, message } = field;
  const violations: [code: string, must: string][] = [];
  if (!acceptsType(field, type)) violations.push(["accept", `be of type ${accept?.join(" or ")}, and is ${type}`]);
  if (size > maxSize) violations.push(["max_size", `have at most ${maxSize} bytes, and has ${size}`]);
  return violations.map(([code, must]) => ({ field: name, code, message: message ?? `${name} must ${must}` }));
}

/**
 * Replaces the upload ids in a validated record with their file metadata, and adds an error for each upload that cannot
 * be attached. `before` is the existing row in an update.
 */
export function attachFiles(
  context: Context,
  table: Table,
  record: ValidatedRecord,
  before?: StoredRow,
): ValidatedRecord {
  const { access } = context;
  for (const column of fileColumnsOf(table)) {
    const { name, field } = column;
    const id = record.values.get(name);
    if (typeof id !== "string") continue;
    const isSame = before && (before.member(name) as StoredFile | null)?.id === id;
    if (isSame && access.allows("read", before) && access.allowsField("read", column, before)) {
      record.values.delete(name);
      continue;
    }
    const file = findUpload(context, id);
    if (file) {
      record.values.set(name, file);
      if (table.shape.settings.enabled) record.errors.push(...fileViolations(field, file));
    } else {
      // Another caller's upload is reported as if it did not exist.
      const message = `${name} names no upload of this caller's. An upload that no record takes goes after a day`;
      record.errors.push({ field: name, code: "file", message });
    }
  }
  return record;
}
