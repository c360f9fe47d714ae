import { z } from "zod";
import type { Json } from "../json.ts";
import { LIMITS } from "../limits.ts";
import { type AggregateQuery, OPERATION_KINDS, type Query } from "../operations.ts";

/** `"a,b"` or `["a", "b"]`. */
export const namesShape = z.union([z.string().max(10_000), z.array(z.string().max(1000)).max(100)]);

/** Passes an object through untouched: a copy would drop a key named `__proto__` without a word. */
export const objectShape = z.custom<Record<string, unknown>>(
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  "must be an object",
);

export const jsonObjectShape = objectShape as z.ZodType<Record<string, Json>>;

const selection = {
  where: objectShape.optional(),
  search: z.string().max(LIMITS.searchLength, `may have at most ${LIMITS.searchLength} characters`).optional(),
  deleted: z.enum(["include", "only"]).optional(),
  sort: namesShape.optional(),
  limit: z.int().min(1).max(LIMITS.pageRecords, `a page holds at most ${LIMITS.pageRecords} records`).optional(),
};

export const queryShape: z.ZodType<Query> = z.strictObject({
  ...selection,
  cursor: z.string().max(16_000).nullish(),
  offset: z.int().min(0).max(LIMITS.offset, `may be at most ${LIMITS.offset}; page with a cursor`).optional(),
  fields: namesShape.optional(),
  expand: namesShape.optional(),
  count: z.boolean().optional(),
});

export const recordQueryShape: z.ZodType<Query> = z.strictObject({
  fields: namesShape.optional(),
  expand: namesShape.optional(),
  deleted: selection.deleted,
});

/** The store checks the members of `select`, since it knows the fields. */
export const aggregateShape = z.strictObject({
  ...selection,
  groupBy: z.array(z.string()).max(LIMITS.aggregateGroupFields).optional(),
  select: objectShape,
}) as z.ZodType<AggregateQuery>;

export const idempotencyKeyShape = z.string().min(1).max(LIMITS.idempotencyKeyLength);

/** An operation's envelope. Its `query` and `data` are checked when it runs, so that the fault is its own. */
export const operationShape = z.strictObject({
  op: z.enum(OPERATION_KINDS),
  collection: z.string(),
  id: z.union([z.string(), z.int(), z.bigint().transform(String)]).optional(),
  data: z.unknown().optional(),
  query: objectShape.optional(),
  version: z.int().min(0).optional(),
  onConflict: namesShape.optional(),
  idempotencyKey: idempotencyKeyShape.optional(),
});

export const batchShape = z.strictObject({ operations: z.array(z.unknown()), atomic: z.boolean().optional() });
