import { excerpt } from "@quarters/protocol";
import type { Table } from "../catalog/table.ts";
import { badQuery } from "../filter/scope.ts";
import { noSuchRecord } from "../query/get.ts";
import type { Context } from "../request/context.ts";
import { verifyPassword } from "./password.ts";
import { loadLive } from "./update.ts";

/** Whether a value is the one that a record's hashed field was set to. */
export function verifyField(context: Context, table: Table, id: string, name: string, value: string): boolean {
  const column = table.find(name);
  if (!column?.isHashed) throw badQuery(`${excerpt(name)} is not a hashed field of ${table.entity.collection}`);
  const row = loadLive(context, table, id);
  if (!row) throw noSuchRecord(table, id);
  const hash = row.at(column);
  return typeof hash === "string" && verifyPassword(value, hash);
}
