import type { Json } from "./json.ts";
import type { Problem } from "./problem.ts";

/** A filter: field names or paths to values or operators, and `$and`, `$or`, `$not`. */
export type Where = { [key: string]: unknown };

/** What a list, or a read of one record, asks for. */
export interface Query {
  where?: Where;
  /** Field names, with `-` before those that descend: `"-price,name"`. */
  sort?: string | string[];
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string | null;
  offset?: number;
  fields?: string | string[];
  /** Relations to load, as dotted paths: `"album.artist,reviews"`. */
  expand?: string | string[];
  search?: string;
  count?: boolean;
  deleted?: "include" | "only";
}

/** One computed value: `{sum: "price"}` or `{count: "*"}`. */
export type Aggregation = { sum: string } | { avg: string } | { min: string } | { max: string } | { count: string };

/** What `_aggregate` computes. */
export interface AggregateQuery extends Pick<Query, "where" | "search" | "deleted" | "sort" | "limit"> {
  groupBy?: string[];
  select: Record<string, Aggregation>;
}

/** One page of a list. Only `next: null` means that the list is finished. */
export interface Page<Item = Record<string, Json>> {
  data: Item[];
  next: string | null;
  /** The tenant's change number when the page was read. */
  seq: number;
  count?: number;
}

/** The kinds of operation. */
export const OPERATION_KINDS = ["create", "get", "list", "update", "delete", "restore", "aggregate"] as const;

/** One step of work on a collection. Every way into a tenant's records becomes one of these. */
export interface Operation {
  op: (typeof OPERATION_KINDS)[number];
  collection: string;
  id?: string | number;
  data?: unknown;
  query?: Query | AggregateQuery;
  /** The write is refused unless the record's `_version` is this. */
  version?: number;
  /** Turns a create into an upsert on these unique fields, or on the id. */
  onConflict?: string | string[];
  idempotencyKey?: string;
}

/** The body of `POST /batch`. */
export interface Batch {
  operations: Operation[];
  /** True by default: one failure undoes all. */
  atomic?: boolean;
}

/** The answer to one operation of a batch. */
export interface OperationResult<Body = unknown> {
  status: number;
  body: Body | Problem;
}

/** How SQLite runs a list, from `_explain`. */
export interface QueryPlan {
  steps: string[];
  /** True when the cost of a page grows with the collection. */
  scans: boolean;
  /** An entry for the entity's `indexes` that would serve the query. */
  missingIndex: string[] | null;
}
