// In the OpenAPI document, each collection's own types take the place of `{record}`, `{create}`, `{update}` and `{page}`.
import { z } from "zod";
import { SQL_LIMITS } from "../bulk-limits.ts";
import type { Json } from "../json.ts";
import { LIMITS } from "../limits.ts";
import type { AggregateQuery, Batch, Operation, OperationResult, Page, Query, QueryPlan } from "../operations.ts";
import { component } from "../shapes/json-schema.ts";
import { jsonObjectShape, objectShape } from "../shapes/operations.ts";
import { parseShape } from "../shapes/parse.ts";
import { IF_MATCH, WRITE_HEADERS } from "./headers.ts";
import { customBody, jsonBody, nestedQuery, query, RETURNS_SUCCESS, returns, uncheckedBody } from "./parts.ts";
import type { JsonBody, NestedQuery, QueryInput, RouteTable, Success } from "./route.ts";

/** The response of each kind of operation. */
export interface OperationOutputs {
  create: Record<string, Json>;
  get: Record<string, Json>;
  list: Page;
  update: Record<string, Json>;
  delete: Success;
  restore: Record<string, Json>;
  aggregate: { data: Record<string, Json>[]; truncated?: boolean };
}

export type SqlParam = string | number | bigint | boolean | null;

/** The body of `POST /admin/sql`. */
export interface SqlStatement {
  sql: string;
  params?: SqlParam[];
  write?: boolean;
}

/** An integer past 2^53 comes as its digits, and a blob as hexadecimal text. */
export interface SqlResult {
  columns: string[];
  rows: (string | number | null)[][];
  /** There were more rows than an answer holds. */
  truncated?: true;
  /** The records that an INSERT, UPDATE or DELETE changed, without those reached through `onDelete`. */
  changed?: number;
}

const text = (description: string): z.ZodType => z.string().describe(description).optional();
const storedRecord = (): z.ZodType<Record<string, Json>> => component<Record<string, Json>>("{record}");
const RETURNS_PAGE = returns(() => component<Page>("{page}"));

function projection(): z.ZodObject {
  return z.object({
    fields: text("Only these fields, such as title,price"),
    expand: text("Relations to load, such as album.artist"),
    deleted: z.enum(["include", "only"]).describe("Shows soft-deleted records").optional(),
  });
}

function listing(): z.ZodObject {
  return z.object({
    where: text("A filter, as JSON"),
    search: text("Words that must all occur"),
    sort: text("Such as -price,name"),
    limit: z.int().describe("50 by default, and at most 1,000").optional(),
    cursor: text("The next of the page before"),
    offset: z.int().describe("Records to skip").optional(),
    count: z.boolean().describe("Also count all that match").optional(),
    ...projection().shape,
  });
}

/** The store checks a query, whichever way it arrives. */
function urlQuery(describe: () => z.ZodType): QueryInput<Query, NestedQuery> {
  return nestedQuery((given) => given, describe);
}

function queryBody<Given>(name: string): JsonBody<Given, Record<string, unknown>> {
  return customBody(
    (value) => parseShape(objectShape, value),
    () => component<Given>(name),
    { isOptional: true },
  );
}

const RECORD_WRITE_HEADERS = { ...WRITE_HEADERS, version: IF_MATCH };

const sqlParam = z.union([z.string(), z.number(), z.int64(), z.boolean(), z.null()], {
  error: "expected text, a number, a 64-bit integer, a boolean or null",
});

const sqlShape: z.ZodType<SqlStatement, SqlStatement> = z.strictObject({
  sql: z.string().max(SQL_LIMITS.characters),
  params: z.array(sqlParam).max(SQL_LIMITS.params).optional(),
  write: z.boolean().optional(),
});

export const recordRoutes = {
  "records.list": {
    method: "GET",
    path: "/data/:collection",
    access: "tenant",
    summary: "List records",
    requires: ["list"],
    input: { query: urlQuery(listing) },
    output: RETURNS_PAGE,
  },
  "records.create": {
    method: "POST",
    path: "/data/:collection",
    access: "tenant",
    summary: "Create a record",
    requires: ["create"],
    input: {
      query: query(
        z.strictObject({
          onConflict: z
            .string()
            .describe("Unique fields, or the id: updates the record that has these values")
            .optional(),
        }),
      ),
      headers: RECORD_WRITE_HEADERS,
      body: uncheckedBody(() => component<object>("{create}")),
    },
    output: returns(storedRecord, 201, 200),
  },
  "records.query": {
    method: "POST",
    path: "/data/:collection/_query",
    access: "tenant",
    summary: "List records, by a query in the body",
    requires: ["list"],
    input: { body: queryBody<Query>("Query") },
    output: RETURNS_PAGE,
  },
  "records.aggregate": {
    method: "POST",
    path: "/data/:collection/_aggregate",
    access: "tenant",
    summary: "Count, sum and group",
    requires: ["list"],
    input: { body: queryBody<AggregateQuery>("AggregateQuery") },
    output: returns<OperationOutputs["aggregate"]>(() =>
      z.object({ data: z.array(jsonObjectShape), truncated: z.boolean().optional() }),
    ),
  },
  explain: {
    method: "POST",
    path: "/data/:collection/_explain",
    access: "admin",
    summary: "Show how SQLite runs a query",
    input: { body: queryBody<Query>("Query") },
    output: returns<QueryPlan>(() =>
      z.object({ steps: z.array(z.string()), scans: z.boolean(), missingIndex: z.array(z.string()).nullable() }),
    ),
  },
  "records.get": {
    method: "GET",
    path: "/data/:collection/:id",
    access: "tenant",
    summary: "Read a record",
    requires: ["read"],
    input: { query: urlQuery(projection) },
    output: returns(storedRecord),
  },
  "records.update": {
    method: "PATCH",
    alias: "PUT",
    path: "/data/:collection/:id",
    access: "tenant",
    summary: "Change the given fields",
    requires: ["update"],
    input: { headers: RECORD_WRITE_HEADERS, body: uncheckedBody(() => component<object>("{update}")) },
    output: returns(storedRecord),
  },
  "records.delete": {
    method: "DELETE",
    path: "/data/:collection/:id",
    access: "tenant",
    summary: "Delete a record",
    requires: ["delete"],
    input: { headers: RECORD_WRITE_HEADERS },
    output: RETURNS_SUCCESS,
  },
  "records.restore": {
    method: "POST",
    path: "/data/:collection/:id/restore",
    access: "tenant",
    summary: "Bring back a deleted record",
    requires: ["delete", "softDelete"],
    input: { headers: RECORD_WRITE_HEADERS },
    output: returns(storedRecord),
  },
  verify: {
    method: "POST",
    path: "/data/:collection/:id/verify",
    access: "admin",
    summary: "Check a value against a hashed field",
    requires: ["hashed"],
    input: { body: jsonBody(z.strictObject({ field: z.string(), value: z.string() }), { code: "bad_request" }) },
    output: returns(() => z.object({ valid: z.boolean() })),
  },
  batch: {
    method: "POST",
    path: "/batch",
    access: "tenant",
    summary: "Run operations together, atomically unless atomic is false",
    input: {
      headers: WRITE_HEADERS,
      body: uncheckedBody<Batch>(
        () => z.object({ operations: z.array(component<Operation>("Operation")), atomic: z.boolean().optional() }),
        { maxBytes: LIMITS.batchBytes, label: "A batch" },
      ),
    },
    output: returns<{ results: OperationResult[] }>(() =>
      z.object({ results: z.array(z.object({ status: z.int(), body: z.unknown() })) }),
    ),
  },
  sql: {
    method: "POST",
    path: "/admin/sql",
    access: "admin",
    summary: "Run one SQL statement on the collections",
    input: { body: jsonBody(sqlShape, { code: "bad_request" }) },
    output: returns<SqlResult>(() =>
      z.object({
        columns: z.array(z.string()),
        rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
        truncated: z.literal(true).optional(),
        changed: z.int().optional(),
      }),
    ),
  },
} as const satisfies RouteTable;
