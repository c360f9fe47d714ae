import { failure, type Operation } from "@quarters/protocol";
import { aggregateShape, parseShape, queryShape, recordQueryShape } from "@quarters/protocol/shapes";
import { isObject, type RouteKind } from "@quarters/schema";
import { requireRoute, requireUnmanaged } from "../access/guards.ts";
import type { Table } from "../catalog/table.ts";
import { aggregateRecords } from "../query/aggregate.ts";
import { getRecord } from "../query/get.ts";
import { listRecords } from "../query/list.ts";
import type { Answer, Context } from "../request/context.ts";
import { createRecord } from "../write/create.ts";
import { deleteRecord, restoreRecord } from "../write/delete.ts";
import { updateRecord } from "../write/update.ts";
import { upsertRecord } from "../write/upsert.ts";
import { runIdempotent } from "./idempotency.ts";

interface OperationHandler {
  route: RouteKind;
  /** The keys that the operation accepts. Others are rejected: ignoring a `query` or a `version` could do harm. */
  accepts: (keyof Operation)[];
  run(context: Context, table: Table, operation: Operation & { id: string }): Answer;
}

const HANDLERS: Record<Operation["op"], OperationHandler> = {
  get: {
    route: "read",
    accepts: ["id", "query"],
    run: (context, table, { id, query }) =>
      getRecord(context, table, id, query ? parseShape(recordQueryShape, query) : {}),
  },
  list: {
    route: "list",
    accepts: ["query"],
    run: (context, table, { query }) => listRecords(context, table, query ? parseShape(queryShape, query) : {}),
  },
  aggregate: {
    route: "list",
    accepts: ["query"],
    run: (context, table, { query }) => aggregateRecords(context, table, parseShape(aggregateShape, query ?? {})),
  },
  create: {
    route: "create",
    accepts: ["id", "data", "onConflict", "version"],
    run(context, table, { id, data = {}, onConflict, version }) {
      const record = id === undefined || !isObject(data) ? data : { ...data, [table.id.name]: id };
      if (onConflict !== undefined) return upsertRecord(context, table, record, onConflict, version);
      if (version !== undefined) throw failure("version_mismatch", "A record that is yet to be created has no version");
      return createRecord(context, table, record);
    },
  },
  update: {
    route: "update",
    accepts: ["id", "data", "version"],
    run: (context, table, { id, data, version }) => updateRecord(context, table, id, data, version),
  },
  delete: {
    route: "delete",
    accepts: ["id", "version"],
    run: (context, table, { id, version }) => deleteRecord(context, table, id, version),
  },
  restore: {
    route: "delete",
    accepts: ["id", "version"],
    run: (context, table, { id, version }) => restoreRecord(context, table, id, version),
  },
};

const OPERATION_KEYS = ["id", "data", "query", "version", "onConflict"] as const;

function checkKeys(operation: Operation, { accepts }: OperationHandler): void {
  const { op, id } = operation;
  const unexpected = OPERATION_KEYS.find((key) => operation[key] !== undefined && !accepts.includes(key));
  if (unexpected) throw failure("bad_request", `The operation ${op} takes no ${unexpected}`);
  if (id === undefined && op !== "create" && accepts.includes("id"))
    throw failure("bad_request", `The operation ${op} needs an id`);
}

/** Runs one operation. A write is atomic. */
export function execute(context: Context, input: Operation): Answer {
  const handler = HANDLERS[input.op];
  checkKeys(input, handler);
  const operation = (typeof input.id === "number" ? { ...input, id: String(input.id) } : input) as Operation & {
    id: string;
  };
  const table = context.catalog.collection(operation.collection);
  if (context.depth === 0) requireRoute(table, handler.route);
  if (handler.route === "read" || handler.route === "list") return handler.run(context, table, operation);

  requireUnmanaged(table.entity);
  const { op, collection, id, data, version, onConflict, idempotencyKey } = operation;
  const request = [op, collection, id, data, version, onConflict && String(onConflict)];
  return atomically(context, idempotencyKey, request, () => handler.run(context, table, operation));
}

/** Runs a write atomically, and at most once per idempotency key. A retry must have an equal `request`. */
export function atomically(context: Context, key: string | undefined, request: unknown, write: () => Answer): Answer {
  const guarded = (): Answer => {
    if (context.depth === 0) context.budget.writes++;
    context.guard?.();
    return write();
  };
  const work = key === undefined ? guarded : (): Answer => runIdempotent(context, key, request, guarded);
  // An atomic batch is rolled back and evaluated as a whole, so its operations need no transactions of their own.
  if (context.deferred) return work();
  const { evaluation } = context;
  return context.transaction(evaluation ? () => evaluation.run(context, work) : work);
}
