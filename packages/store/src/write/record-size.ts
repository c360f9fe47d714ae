import { failure, formatBytes, LIMITS } from "@quarters/protocol";
import { isDeeper } from "@quarters/schema";
import { toJsonText } from "../catalog/column.ts";
import type { StoredRow } from "../catalog/row.ts";

/** Rejects a record whose values exceed the size limit. Field names, built-ins and nulls do not count. */
export function checkRecordSize(row: StoredRow, json: string): void {
  if (json.length * 3 <= LIMITS.recordBytes) return;
  let bytes = Buffer.byteLength(row.extra ?? "");
  for (const column of row.table.fields) {
    if (row.at(column) !== null) bytes += Buffer.byteLength(toJsonText(column.storage, row.at(column)));
  }
  if (bytes <= LIMITS.recordBytes) return;
  throw failure(
    "too_large",
    `A record may hold at most ${formatBytes(LIMITS.recordBytes)}, and this has ${bytes} bytes`,
  );
}

/** Rejects a record that is nested too deeply. The record itself is the first level. */
export function checkRecordDepth(data: unknown): void {
  if (isDeeper(data, LIMITS.recordDepth)) {
    throw failure("too_large", `A record may be nested at most ${LIMITS.recordDepth} levels deep`);
  }
}
