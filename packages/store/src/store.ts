import type { Operation, QueryPlan, SchemaResult, Where } from "@quarters/protocol";
import { parseShape, queryShape } from "@quarters/protocol/shapes";
import type { CollectionSchema } from "@quarters/schema";
import { Catalog } from "./catalog/catalog.ts";
import { type Answer, type Caller, Context, SYSTEM_CALLER } from "./context.ts";
import { forgetProfile, noteProfile, type Profile } from "./directory.ts";
import { type SaveOptions, saveSchema } from "./evolve/save-schema.ts";
import { listSchema } from "./listing.ts";
import { ChangeLog } from "./log/change-log.ts";
import { Watch } from "./log/watch.ts";
import { executeBatch } from "./pipeline/batch.ts";
import { execute } from "./pipeline/execute.ts";
import { explainList } from "./query/explain.ts";
import type { Database } from "./sql/database.ts";
import { verifyField } from "./write/verify.ts";

/**
 * A tenant's schema and records. Every method is synchronous, and throws a `QuartersError` when it refuses.
 *
 * @example
 * const store = new Store(database);
 * store.saveSchema(SYSTEM_CALLER, { name: "Note", fields: { title: "text" } }, {});
 * const { body } = store.execute(caller, { op: "create", collection: "note", data: { title: "Hello" } });
 */
export class Store {
  readonly database: Database;
  readonly log: ChangeLog;
  #catalog: Catalog | undefined;

  constructor(database: Database) {
    this.database = database;
    this.log = new ChangeLog(database);
  }

  get catalog(): Catalog {
    this.#catalog ??= Catalog.load(this.database);
    return this.#catalog;
  }

  /** `hasTextValues` says that the filter came from URL parameters, and is typed by the schema. */
  execute(caller: Caller, operation: Operation, hasTextValues = false): Answer {
    const context = this.#context(caller);
    context.hasTextValues = hasTextValues;
    return execute(context, operation);
  }

  batch(caller: Caller, body: unknown, idempotencyKey?: string): Answer {
    return executeBatch(this.#context(caller), body, idempotencyKey);
  }

  explain(caller: Caller, collection: string, query: unknown): QueryPlan {
    return explainList(this.#context(caller), this.catalog.collection(collection), parseShape(queryShape, query));
  }

  /** What a caller sees of a collection's changes, under the present schema. */
  watch(caller: Caller, collection: string, where: Where | undefined, hasTextValues = false): Watch {
    const context = this.#context(caller);
    context.hasTextValues = hasTextValues;
    return new Watch(context, collection, where);
  }

  verify(collection: string, id: string, field: string, value: string): boolean {
    return verifyField(this.#context(SYSTEM_CALLER), this.catalog.collection(collection), id, field, value);
  }

  saveSchema(caller: Caller, document: unknown, options: SaveOptions): SchemaResult {
    const [result, catalog] = saveSchema(this.#context(caller), document, options);
    this.#catalog = catalog;
    return result;
  }

  listSchema(caller: Caller): CollectionSchema[] {
    return listSchema(this.#context(caller));
  }

  noteProfile(profile: Profile): void {
    noteProfile(this.#context(SYSTEM_CALLER), profile);
  }

  forgetProfile(uid: string): void {
    forgetProfile(this.#context(SYSTEM_CALLER), uid);
  }

  #context(caller: Caller): Context {
    return new Context(this.database, this.catalog, this.log, caller);
  }
}
