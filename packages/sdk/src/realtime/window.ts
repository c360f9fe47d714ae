import { type ChangeFrame, DEFAULT_PAGE_RECORDS, type Query } from "@quarters/protocol";
import { compareRecords } from "./order.ts";

export type Row = Record<string, unknown>;

/** The first records of a query. */
export interface Window {
  rows: Row[];
  /** More records may follow. */
  hasMore: boolean;
}

/** The id comes first in a record, whatever its name. */
function idOf(row: Row): unknown {
  return Object.values(row)[0];
}

/** Returns the window after a change (the same object if unaffected), or undefined if the list must be refetched. */
export function applyChange(window: Window, query: Query, change: ChangeFrame<Row>): Window | undefined {
  const { rows, hasMore } = window;
  const { event, recordId, record } = change;
  const { limit = DEFAULT_PAGE_RECORDS, sort = "" } = query;
  // A short page with more to follow was cut off by the size limit, and any change may move that cutoff.
  if (query.fields || query.expand || query.search || query.offset || (hasMore && rows.length < limit)) return;
  const old = rows.find((row) => idOf(row) === recordId);
  const others = rows.filter((row) => row !== old);
  if (!record) return !old ? window : hasMore ? undefined : { rows: others, hasMore };

  const terms = String(sort).match(/[^\s,]+/g) ?? [];
  if (old && compareRecords(terms, old, record) === 0) {
    return { rows: rows.map((row) => (row === old ? record : row)), hasMore };
  }
  if (event === "update" && terms.length === 0) return window;
  // Ties are in creation order, which is known only for a record that has just been created.
  const tie = event !== "create" || record._version !== 1 ? Number.NaN : terms.at(-1)?.[0] === "-" ? -1 : 1;
  let index = 0;
  for (const row of others) {
    const order = compareRecords(terms, record, row);
    const side = order === 0 ? tie : order;
    if (Number.isNaN(side)) return;
    if (side < 0) break;
    index++;
  }
  if (hasMore && index === others.length) return old ? undefined : window;
  others.splice(index, 0, record);
  return { rows: others.slice(0, limit), hasMore: hasMore || others.length > limit };
}
