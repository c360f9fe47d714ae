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
import { once } from "./idempotency.ts";

interface Kind {
  route: RouteKind;
  /** The members that it takes. Any other is refused, since ignoring a `query` or a `version` could do harm. */
  takes: (keyof Operation)[];
  run(context: Context, table: Table, operation: Operation & { id: string }): Answer;
}

const KINDS: Record<Operation["op"], Kind> = {
  get: {
    route: "read",
    takes: ["id", "query"],
    run: (context, table, { id, query }) =>
      getRecord(context, table, id, query ? parseShape(recordQueryShape, query) : {}),
  },
  list: {
    route: "list",
    takes: ["query"],
    run: (context, table, { query }) => listRecords(context, table, query ? parseShape(queryShape, query) : {}),
  },
  aggregate: {
    route: "list",
    takes: ["query"],
    run: (context, table, { query }) => aggregateRecords(context, table, parseShape(aggregateShape, query ?? {})),
  },
  create: {
    route: "create",
    takes: ["id", "data", "onConflict", "version"],
    run(context, table, { id, data = {}, onConflict, version }) {
      const record = id === undefined || !isObject(data) ? data : { ...data, [table.id.name]: id };
      if (onConflict !== undefined) return upsertRecord(context, table, record, onConflict, version);
      if (version !== undefined) throw failure("version_mismatch", "A record that is yet to be created has no version");
      return createRecord(context, table, record);
    },
  },
  update: {
    route: "update",
    takes: ["id", "data", "version"],
    run: (context, table, { id, data, version }) => updateRecord(context, table, id, data, version),
  },
  delete: {
    route: "delete",
    takes: ["id", "version"],
    run: (context, table, { id, version }) => deleteRecord(context, table, id, version),
  },
  restore: {
    route: "delete",
    takes: ["id", "version"],
    run: (context, table, { id, version }) => restoreRecord(context, table, id, version),
  },
};

const MEMBERS = ["id", "data", "query", "version", "onConflict"] as const;

function checkMembers(operation: Operation, { takes }: Kind): void {
  const { op, id } = operation;
  const stray = MEMBERS.find((member) => operation[member] !== undefined && !takes.includes(member));
  if (stray) throw failure("bad_request", `The operation ${op} takes no ${stray}`);
  if (id === undefined && op !== "create" && takes.includes("id"))
    throw failure("bad_request", `The operation ${op} needs an id`);
}

/** Runs one operation. A write applies whole or not at all. */
export function execute(context: Context, given: Operation): Answer {
  const kind = KINDS[given.op];
  checkMembers(given, kind);
  const operation = (typeof given.id === "number" ? { ...given, id: String(given.id) } : given) as Operation & {
    id: string;
  };
  const table = context.catalog.collection(operation.collection);
  if (context.depth === 0) requireRoute(table, kind.route);
  if (kind.route === "read" || kind.route === "list") return kind.run(context, table, operation);

  requireUnmanaged(table.entity);
  const { op, collection, id, data, version, onConflict, idempotencyKey } = operation;
  const request = [op, collection, id, data, version, onConflict && String(onConflict)];
  return atomically(context, idempotencyKey, request, () => kind.run(context, table, operation));
}

/** Runs a write whole or not at all, and once for each idempotency key. `request` is what a repeat must match. */
export function atomically(context: Context, key: string | undefined, request: unknown, write: () => Answer): Answer {
  const guarded = (): Answer => {
    if (context.depth === 0) context.budget.writes++;
    context.guard?.();
    return write();
  };
  const work = key === undefined ? guarded : (): Answer => once(context, key, request, guarded);
  // An atomic batch is undone and judged as a whole, so its operations need no transactions of their own.
  if (context.deferred) return work();
  const { evaluation } = context;
  return context.transaction(evaluation ? () => evaluation.run(context, work) : work);
}
