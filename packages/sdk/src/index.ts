import type { Batch } from "@quarters/protocol";
import { type ClientOptions, QuartersClient } from "./client.ts";
import type { WriteOptions } from "./operations/send.ts";
import {
  AuthResource,
  CollectionResource,
  EntitiesResource,
  SchemaResource,
  TenantsResource,
} from "./resources/index.ts";
import type { BatchOperation, BatchResult, CheckedBatch } from "./types/batch.ts";
import type { CollectionName, LooseSchema, SchemaTypes } from "./types/schema.ts";

export {
  type AccessToken,
  type CreatedTenant,
  type FieldError,
  type Identity,
  LIMITS,
  type Operation,
  type Page,
  type Problem,
  QuartersError,
  type QueryPlan,
  type SchemaResult,
  type SchemaVersion,
  type TenantInfo,
  type User,
  type UserClaims,
} from "@quarters/protocol";
export type { CollectionSchema, ListedField } from "@quarters/schema/validate";
export { type ClientOptions, QuartersClient, QuartersClient as BackflowClient } from "./client.ts";
export type { CredentialSource } from "./credentials/source.ts";
export { defineSchema, type SchemaDocument } from "./define-schema.ts";
export type { RetryOptions } from "./http/retry.ts";
export type { CallOptions, RequestOptions } from "./http/transport.ts";
export type { Fetch } from "./http/wire.ts";
export type { WriteOptions } from "./operations/send.ts";
export * from "./resources/index.ts";
export type { AggregateOptions, AggregateResult } from "./types/aggregate.ts";
export type { BatchOperation, BatchResult } from "./types/batch.ts";
export type { InferSchema } from "./types/infer.ts";
export type { GetQuery, ListQuery, Selected, Selection } from "./types/query.ts";
export type {
  CollectionTypes,
  CreateOf,
  Id,
  Increment,
  JsonValue,
  LooseRecord,
  LooseSchema,
  RecordOf,
  UpdateOf,
} from "./types/schema.ts";
export type { Where } from "./types/where.ts";
export { createClient as createBackflow };

/** What `batch` takes. */
export interface BatchOptions<Atomic extends boolean = boolean> extends WriteOptions {
  /** True by default: one failure undoes all, and is thrown with its `index`. */
  atomic?: Atomic;
}

/** What `createClient` gives. */
export interface Quarters<S = LooseSchema> {
  client: QuartersClient;
  entities: EntitiesResource<S>;
  auth: AuthResource;
  admin: { schema: SchemaResource };
  system: { tenants: TenantsResource };
  collection<C extends CollectionName<S>>(name: C): CollectionResource<S, C>;
  /** Runs operations, across collections, in one request. */
  batch<const Steps extends readonly BatchOperation<S>[], Atomic extends boolean = true>(
    operations: CheckedBatch<S, Steps>,
    options?: BatchOptions<Atomic>,
  ): Promise<BatchResult<S, Steps, Atomic>>;
}

/**
 * Makes a client for the tenant that its credential names. Nothing is sent until the first call.
 *
 * @example
 * const app = createClient({ baseUrl: "http://127.0.0.1:8787", clientKey });
 * const { data } = await app.collection("posts").list({ sort: "-created_at" });
 */
export function createClient<S extends SchemaTypes<S> = LooseSchema>(options: ClientOptions): Quarters<S> {
  const client = new QuartersClient(options);
  const batch = (operations: unknown, { atomic, ...rest }: BatchOptions = {}): Promise<unknown> =>
    client.sendBatch({ operations, atomic } as Batch, rest);
  return {
    client,
    entities: new EntitiesResource(client),
    auth: new AuthResource(client),
    admin: { schema: new SchemaResource(client) },
    system: { tenants: new TenantsResource(client) },
    collection: (name) => new CollectionResource(client, name),
    batch: batch as Quarters<S>["batch"],
  };
}
