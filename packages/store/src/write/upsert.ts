import { defaultOf, isObject, own } from "@quarters/schema";
import { requireRoute } from "../access/guards.ts";
import type { Column } from "../catalog/column.ts";
import type { Table } from "../catalog/table.ts";
import type { Answer, Context } from "../request/context.ts";
import { createRecord } from "./create.ts";
import { forbiddenAction, requireVersion } from "./guards.ts";
import { conflictColumns, findMatch } from "./match.ts";
import { applyUpdate } from "./update.ts";

/** The value that creating a record from this data would put in a column. */
function valueOnCreate({ caller }: Context, table: Table, data: unknown, { name, field }: Column): unknown {
  if (!isObject(data)) return undefined;
  const given = name === "_owner" ? caller.user?.uid : own(data, name);
  if (given === undefined) return name === table.entity.ownerField ? caller.user?.uid : defaultOf(field);
  return isObject(given) ? own(given, "$set") : given;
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
  if (!access.canPossibly("create", table) && !access.canPossibly("update", table))
    throw forbiddenAction("create", table);
  const columns = conflictColumns(context, table, onConflict);
  const match = findMatch(context, table, columns, (column) => valueOnCreate(context, table, data, column));
  if (!match) {
    if (!access.canPossibly("create", table)) throw forbiddenAction("update", table);
    requireVersion(match, version);
    return createRecord(context, table, data);
  }
  requireRoute(table, "update");
  if (!access.allows("update", match)) throw forbiddenAction("update", table);
  return applyUpdate(context, match, data, version);
}
