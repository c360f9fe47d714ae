import { type ChangeFrame, DEFAULT_PAGE_RECORDS, type Query } from "@quarters/protocol";
import { compareRecords } from "./order.ts";

export type Row = Record<string, unknown>;

/** The first records of a query. */
export interface Window {
  rows: Row[];
  /** There may be more behind them. */
  hasMore: boolean;
}

/** The id comes first in a record, whatever its name. */
function idOf(row: Row): unknown {
  return Object.values(row)[0];
}

/** The window after a change, which is the same object if it is untouched; undefined where only a new list can tell. */
export function applyChange(window: Window, query: Query, change: ChangeFrame<Row>): Window | undefined {
  const { rows, hasMore } = window;
  const { event, recordId, record } = change;
  const { limit = DEFAULT_PAGE_RECORDS, sort = "" } = query;
  // A page that ended early was cut by its size, which any change may move.
  if (query.fields || query.expand || query.search || query.offset || (hasMore && rows.length < limit)) return;
  const old = rows.find((row) => idOf(row) === recordId);
  const others = rows.filter((row) => row !== old);
  if (!record) return !old ? window : hasMore ? undefined : { rows: others, hasMore };

  const terms = String(sort).match(/[^\s,]+/g) ?? [];
  if (old && compareRecords(terms, old, record) === 0) {
    return { rows: rows.map((row) => (row === old ? record : row)), hasMore };
  }
  if (event === "update" && terms.length === 0) return window;
  // Ties follow creation order, which is known only of a record that has just been made.
  const tie = event !== "create" || record._version !== 1 ? Number.NaN : terms.at(-1)?.[0] === "-" ? -1 : 1;
  let place = 0;
  for (const row of others) {
    const order = compareRecords(terms, record, row);
    const side = order === 0 ? tie : order;
    if (Number.isNaN(side)) return;
    if (side < 0) break;
    place++;
  }
  if (hasMore && place === others.length) return old ? undefined : window;
  others.splice(place, 0, record);
  return { rows: others.slice(0, limit), hasMore: hasMore || others.length > limit };
}
