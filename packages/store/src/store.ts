import { excerpt, type Operation, type Query, type QueryPlan, type SchemaResult } from "@quarters/protocol";
import { parseShape, queryShape } from "@quarters/protocol/shapes";
import type { CollectionSchema } from "@quarters/schema";
import { type Caller, SYSTEM_CALLER } from "./access/caller.ts";
import { requireRoute } from "./access/guards.ts";
import { Catalog } from "./catalog/catalog.ts";
import type { Table } from "./catalog/table.ts";
import { badQuery } from "./filter/scope.ts";
import type { Change } from "./log/change.ts";
import { ChangeLog } from "./log/change-log.ts";
import { History } from "./log/history.ts";
import { type SaveOptions, saveSchema } from "./migration/save-schema.ts";
import { executeBatch } from "./pipeline/batch.ts";
import { execute } from "./pipeline/execute.ts";
import { runRoute } from "./pipeline/route.ts";
import { readExpansions } from "./query/expansions.ts";
import { explainList } from "./query/explain.ts";
import { recordNotFound } from "./query/get.ts";
import { listSchema, withRouteInputs } from "./query/list-schema.ts";
import { Watch } from "./query/watch.ts";
import { type Answer, Context, type ExecuteOptions, type StoreDeps } from "./request/context.ts";
import type { Logic, Members } from "./request/logic.ts";
import type { Staging } from "./snapshot/staging.ts";
import type { Database } from "./sql/database.ts";
import { forgetProfile, noteProfile, type Profile } from "./users/profiles.ts";
import { expireRecords, nextExpiry } from "./write/expiry.ts";
import { verifyPassword } from "./write/password.ts";
import { loadLive } from "./write/update.ts";

/** Whether a value matches the hash in a record's hashed field. */
function verifyField(context: Context, table: Table, id: string, name: string, value: string): boolean {
  const column = table.find(name);
  if (!column?.isHashed) throw badQuery(`${excerpt(name)} is not a hashed field of ${table.entity.collection}`);
  const row = loadLive(context, table, id);
  if (!row) throw recordNotFound(table, id);
  const hash = row.at(column);
  return typeof hash === "string" && verifyPassword(value, hash);
}

/**
 * A tenant's schema and records. Every method is synchronous, and throws a `QuartersError` to reject a request.
 *
 * @example
 * const store = new Store(database, logic);
 * store.saveSchema(SYSTEM_CALLER, { name: "Note", fields: { title: "text" } }, {});
 * const { body } = store.execute(caller, { op: "create", collection: "note", data: { title: "Hello" } });
 */
export class Store implements StoreDeps {
  readonly database: Database;
  readonly log: ChangeLog;
  readonly logic: Logic;
  readonly #history: History;
  #catalog: Catalog | undefined;

  constructor(database: Database, logic: Logic) {
    this.database = database;
    this.log = new ChangeLog(database);
    this.logic = logic;
    this.#history = new History(database);
  }

  get catalog(): Catalog {
    this.#catalog ??= Catalog.load(this.database);
    return this.#catalog;
  }

  execute(caller: Caller, operation: Operation, options?: ExecuteOptions): Answer {
    return execute(this.context(caller, options), operation);
  }

  batch(caller: Caller, body: unknown, idempotencyKey?: string, options?: ExecuteOptions): Answer {
    return executeBatch(this.context(caller, options), body, idempotencyKey);
  }

  route(caller: Caller, name: string, body: unknown, idempotencyKey?: string, options?: ExecuteOptions): Answer {
    return runRoute(this.context(caller, options), name, body, idempotencyKey);
  }

  explain(caller: Caller, collection: string, query: unknown): QueryPlan {
    return explainList(this.context(caller), this.catalog.collection(collection), parseShape(queryShape, query));
  }

  /** A caller's view of a collection's changes, under the current schema. */
  watch(caller: Caller, collection: string, { where, expand }: Query, options?: ExecuteOptions): Watch {
    const [context, table] = [this.context(caller, options), this.catalog.collection(collection)];
    requireRoute(table, "list");
    return new Watch(context, table, where, readExpansions(context, table, expand));
  }

  verify(collection: string, id: string, field: string, value: string): boolean {
    return verifyField(this.context(SYSTEM_CALLER), this.catalog.collection(collection), id, field, value);
  }

  saveSchema(caller: Caller, document: unknown, options: SaveOptions): SchemaResult {
    const [result, catalog] = saveSchema(this.context(caller), document, options);
    this.#catalog = catalog;
    return result;
  }

  /** Replaces the schema and records with staged ones. `inTransaction` runs in the same transaction. */
  swapIn(staging: Staging, caller: Caller, inTransaction: () => void): void {
    this.#catalog = staging.swap(caller, inTransaction);
  }

  listSchema(caller: Caller): CollectionSchema[] {
    return withRouteInputs(listSchema(this.context(caller)), this.catalog.schema, caller);
  }

  noteProfile(profile: Profile): void {
    noteProfile(this.context(SYSTEM_CALLER), profile);
  }

  forgetProfile(uid: string): void {
    forgetProfile(this.context(SYSTEM_CALLER), uid);
  }

  /** A change in a form that is safe to send outside the tenant: without hashed or read-restricted fields. */
  publicImage(change: Change): { collection: string; record: string } {
    return this.#history.publicImage(change, this.catalog);
  }

  membersOf(seq: number): Members {
    return this.#history.membersOf(seq, this.catalog);
  }

  nextExpiry(): number | undefined {
    return nextExpiry(this.database, this.catalog);
  }

  expireRecords(): void {
    expireRecords(() => this.context(SYSTEM_CALLER));
  }

  /** The context of one request. */
  context(caller: Caller, options?: ExecuteOptions): Context {
    return new Context(this, caller, options);
  }
}
