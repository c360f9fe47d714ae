import { type AuditEntry, type ChangeType, type Json, parseExact } from "@quarters/protocol";
import { own, setOwn } from "@quarters/schema";
import type { Catalog } from "../catalog/catalog.ts";
import type { Change } from "../log/change.ts";
import { type History, tableByKey } from "../log/history.ts";

/** Left out of an entry's changes, because the entry itself implies them. */
const IMPLIED_FIELDS = ["_version", "created_at", "updated_at"];

/** Restoring a soft-deleted record is reported as an update of `deleted`. */
export function changeTypeOf(kind: string): ChangeType {
  return kind === "create" || kind === "delete" ? kind : "update";
}

function parseFields(json: string | null): Record<string, Json> {
  return parseExact(json ?? "{}") as Record<string, Json>;
}

/** A change to a record, field by field, using the field names of the schema at that time. */
export function auditEntry(history: History, currentCatalog: Catalog, change: Change): AuditEntry {
  const tableAtChange = history.tableOf(change, currentCatalog);
  // The log never contains hashes, but it does contain the plain text of a field that became hashed later.
  const hashed = tableByKey(currentCatalog, change.entity)?.fields.filter(({ isHashed }) => isHashed) ?? [];
  const secret = tableAtChange.fields.filter((field) =>
    hashed.some(({ key, name }) => key === field.key || name === field.name),
  );
  const omitted = new Set([
    tableAtChange.id.name,
    ...IMPLIED_FIELDS.filter((name) => tableAtChange.shape.ignored.includes(name)),
  ]);
  for (const { name } of secret) omitted.add(name);
  if (change.kind === "create" && tableAtChange.entity.softDelete) omitted.add("deleted");

  const [before, after] = [parseFields(change.before), parseFields(change.after)];
  const changes: AuditEntry["changes"] = {};
  for (const name of Object.keys(change.before === null ? after : before)) {
    const pair = { old: own(before, name) ?? null, new: own(after, name) ?? null };
    if (!omitted.has(name) && pair.old !== pair.new) setOwn(changes, name, pair);
  }
  return {
    seq: change.seq,
    at: new Date(change.at).toISOString(),
    actor: change.actor,
    entityType: tableAtChange.entity.collection,
    entityId: change.recordId as string,
    changeType: changeTypeOf(change.kind),
    changes,
  };
}
