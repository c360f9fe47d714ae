import type { Operation } from "@quarters/protocol";
import type { Reply } from "@quarters/tenant";
import { z } from "zod";
import {
  collection,
  deleted,
  id,
  idempotencyKey,
  object,
  onConflict,
  operations,
  paging,
  projection,
  selection,
  version,
} from "./arguments.ts";
import { toBody } from "./encode.ts";
import { defineTool, type Send, type Tool } from "./tool.ts";

type Target = Pick<Operation, "collection" | "version" | "onConflict" | "idempotencyKey"> & {
  id?: string | number | bigint;
};

/** Runs the command of the `/data` routes. `body` is the operation's data or query, whichever it takes. */
function operate(send: Send, op: Operation["op"], { id, ...target }: Target, body?: object): Promise<Reply> {
  return send("operation", { operation: { op, ...target, id: id?.toString() }, body: body && toBody(body) });
}

export const TOOLS: Tool[] = [
  defineTool({
    name: "describe_schema",
    title: "Describe the schema",
    description: "Lists the collections that you may use, with their fields, types and rules. Call this first.",
    effect: "reads",
    input: {},
    run: (_input, send) => send("schema.usable", {}),
  }),
  defineTool({
    name: "query",
    title: "Find records",
    description:
      "Filters, searches and sorts a collection, and returns a page of the records that you may read, as {data, next}. " +
      "More follow until next is null. For totals, use aggregate.",
    effect: "reads",
    input: { collection, ...selection, ...projection, ...paging },
    run: ({ collection, ...query }, send) => operate(send, "list", { collection }, query),
  }),
  defineTool({
    name: "get_record",
    title: "Get a record",
    description: "Returns one record by its id. A record that you may not read is not_found.",
    effect: "reads",
    input: { collection, id, ...projection, deleted },
    run: ({ collection, id, ...query }, send) => operate(send, "get", { collection, id }, query),
  }),
  defineTool({
    name: "aggregate",
    title: "Count and total records",
    description:
      "Computes counts, sums, averages, minimums and maximums over the records that you may read, as {data}.",
    effect: "reads",
    input: {
      collection,
      select: object(
        'A name for each value, with one of count, sum, avg, min, max: {"orders":{"count":"*"},"revenue":{"sum":"total"}}',
      ),
      groupBy: z.array(z.string()).describe("Fields to group by. Without them there is one row").optional(),
      ...selection,
    },
    run: ({ collection, ...query }, send) => operate(send, "aggregate", { collection }, query),
  }),
  defineTool({
    name: "create_record",
    title: "Create or upsert a record",
    description:
      "Creates a record and returns it. With onConflict it upserts: a record that matches is overwritten with the fields given.",
    effect: "overwrites",
    input: {
      collection,
      data: object("The fields' values. A reference is its target's id, and a time is ISO 8601"),
      onConflict,
      version,
      idempotencyKey,
    },
    run: ({ data, ...target }, send) => operate(send, "create", target, data),
  }),
  defineTool({
    name: "update_record",
    title: "Update a record",
    description: "Changes the fields given, keeps the others, and returns the record.",
    effect: "overwrites",
    input: {
      collection,
      id,
      data: object('The fields to change. null clears one, and {"stock":{"$inc":-1}} adds to a number atomically'),
      version,
      idempotencyKey,
    },
    run: ({ data, ...target }, send) => operate(send, "update", target, data),
  }),
  defineTool({
    name: "delete_record",
    title: "Delete a record",
    description:
      "Deletes a record, for good unless its collection has soft deletion. The schema may have it delete the records " +
      "that refer to it too.",
    effect: "overwrites",
    input: { collection, id, version, idempotencyKey },
    run: (target, send) => operate(send, "delete", target),
  }),
  defineTool({
    name: "restore_record",
    title: "Restore a record",
    description: 'Brings back a soft-deleted record and returns it. To find one, query with deleted: "only".',
    effect: "adds",
    input: { collection, id, version, idempotencyKey },
    run: (target, send) => operate(send, "restore", target),
  }),
  defineTool({
    name: "batch",
    title: "Run several operations",
    description:
      "Runs reads and writes in one transaction, and returns {results: [{status, body}]}. If one fails, all are undone " +
      "and the problem has its index.",
    effect: "overwrites",
    input: {
      operations,
      atomic: z.boolean().describe("With false, each operation stands alone: check every result's status").optional(),
      idempotencyKey,
    },
    run: ({ idempotencyKey, ...batch }, send) => send("batch", { body: toBody(batch), idempotencyKey }),
  }),
  defineTool({
    name: "call_route",
    title: "Call a custom route",
    description:
      "Calls one of the app's own functions by its route's name, and returns its value. The function may change records " +
      "and reach other systems. Use only a name that you have been given.",
    effect: "overwrites",
    isOpenWorld: true,
    input: {
      name: z.string().describe("The route's name in the app's schema"),
      input: object("The route's input").optional(),
      idempotencyKey,
    },
    run: ({ input = {}, ...route }, send) => send("route", { ...route, body: toBody(input) }),
  }),
];
