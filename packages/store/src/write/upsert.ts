import { Checker, defaultOf, idText, isObject, own } from "@quarters/schema";
import { bind, type Column, encode } from "../catalog/column.ts";
import { indexesOf } from "../catalog/indexes.ts";
import { loadRow, type StoredRow, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Answer, Context } from "../context.ts";
import { badQuery, namedColumn, nameList } from "../query/scope.ts";
import { and, sql } from "../sql/fragment.ts";
import { createRecord } from "./create.ts";
import { mayNot, requireRoute, requireVersion } from "./guards.ts";
import { changeRow } from "./update.ts";

function conflictColumns({ access }: Context, table: Table, onConflict: string | string[]): Column[] {
  const named = new Set(nameList(onConflict).map((name) => namedColumn(access, table, name)));
  for (const column of named) access.value(new TableRow(table), column);
  const isUnique = indexesOf(table).some(
    ({ unique, columns }) => unique && columns.length === named.size && columns.every((column) => named.has(column)),
  );
  if (!isUnique) throw badQuery("onConflict must name the id, a unique field, or the fields of a unique index");
  return [...named];
}

/** The live row that a create of this data would collide with. A missing or faulty value collides with none. */
function findMatch(context: Context, table: Table, columns: Column[], data: unknown): StoredRow | undefined {
  if (!isObject(data)) return undefined;
  const row = new TableRow(table);
  const checker = new Checker({ ...table.shape.settings, enabled: false });
  const matches = columns.map((column) => {
    const { name, field, storage } = column;
    const anyway = name === table.entity.ownerField ? context.caller.user?.uid : defaultOf(field);
    const given = name === "_owner" ? context.caller.user?.uid : own(data, name);
    const plain = isObject(given) ? own(given, "$set") : given;
    const value = given === undefined ? anyway : plain;
    const normal = column === table.id ? idText(value) : checker.value(field, value, name);
    const isEqual = sql`${column.collate(row.value(column))} = ${bind(storage, encode(storage, normal))}`;
    // Matching on a value that the caller may not read would tell it which record holds that value.
    return and(isEqual, context.access.fieldRule("read", column, row));
  });
  return loadRow(context.database, table, and(...matches, row.isLive));
}

/** Updates the record that has the data's values in the `onConflict` fields, or else creates one. */
export function upsertRecord(
  context: Context,
  table: Table,
  data: unknown,
  onConflict: string | string[],
  version?: number,
): Answer {
  const { access } = context;
  if (!access.couldEver("create", table) && !access.couldEver("update", table)) throw mayNot("create", table);
  const match = findMatch(context, table, conflictColumns(context, table, onConflict), data);
  if (!match) {
    if (!access.couldEver("create", table)) throw mayNot("update", table);
    requireVersion(match, version);
    return createRecord(context, table, data);
  }
  requireRoute(table, "update");
  if (!access.allows("update", match)) throw mayNot("update", table);
  return changeRow(context, match, data, version);
}
