import type { Batch } from "@quarters/protocol";
import { QuartersClient } from "./client.ts";
import { lazyResources } from "./lazy.ts";
import type { WriteOptions } from "./operations/send.ts";
import type { ClientOptions } from "./options.ts";
import type { ConnectionState } from "./realtime/socket.ts";
import type { AdminResources, SystemResources } from "./resources/admin.ts";
import type { FilesResource } from "./resources/files.ts";
import {
  AuthResource,
  ChannelsResource,
  CollectionResource,
  EntitiesResource,
  LocksResource,
  type LooseRoutes,
  RoutesResource,
} from "./resources/index.ts";
import type { BatchOperation, BatchResult, CheckedBatch } from "./types/batch.ts";
import type { CollectionName, LooseSchema, SchemaTypes } from "./types/schema.ts";

export {
  type AccessToken,
  type Account,
  type AccountChanges,
  type AiUsage,
  type ArchiveInfo,
  type AuditEntry,
  type Backup,
  type Branch,
  type CreatedBranch,
  type CreatedTenant,
  type Delivery,
  type Fence,
  type FieldError,
  type FileLink,
  type Identity,
  type ImportError,
  type ImportResult,
  type IntegrationUsage,
  type KeyInfo,
  type LeaseResult,
  LIMITS,
  type LogEntry,
  type Member,
  type NewBranch,
  type NewRollout,
  type NewSchedule,
  type NewWebhook,
  type Operation,
  type Page,
  type Problem,
  QuartersError,
  type QueryPlan,
  type Rollout,
  type RolloutResult,
  type RolloutSummary,
  type RuleDraft,
  type ScheduleInfo,
  type SchemaResult,
  type SchemaVersion,
  type Settings,
  type SettingsChanges,
  type SqlParam,
  type SqlResult,
  type StoredFile,
  type Task,
  type TenantInfo,
  type UsageReport,
  type User,
  type UserClaims,
  type Webhook,
  type WebhookEvent,
} from "@quarters/protocol";
export type { CollectionSchema, ListedField } from "@quarters/schema/validate";
export { QuartersClient, QuartersClient as BackflowClient } from "./client.ts";
export { LoginRequiredError } from "./credentials/login-required.ts";
export type { Refresh } from "./credentials/provider.ts";
export type { SessionUser } from "./credentials/session.ts";
export type { CredentialSource } from "./credentials/source.ts";
export { defineSchema, type SchemaDocument } from "./define-schema.ts";
export type { RetryOptions } from "./http/retry.ts";
export type { CallOptions, RequestOptions } from "./http/transport.ts";
export type { Fetch } from "./http/wire.ts";
export type { WriteOptions } from "./operations/send.ts";
export type { ClientOptions } from "./options.ts";
export type { StorageLike, WebSocketClass } from "./platform.ts";
export type { Change, SubscribeOptions } from "./realtime/changes.ts";
export type { Channel, JoinOptions, Sender } from "./realtime/channel.ts";
export type { LiveQuery } from "./realtime/live.ts";
export type { ConnectionState } from "./realtime/socket.ts";
export type { SseHandlers } from "./realtime/sse.ts";
export type { Subscription, TopicOptions } from "./realtime/topic.ts";
export * from "./resources/index.ts";
export type { AggregateOptions, AggregateResult } from "./types/aggregate.ts";
export type { BatchOperation, BatchResult } from "./types/batch.ts";
export type { InferSchema } from "./types/infer.ts";
export type { GetQuery, ListQuery, LiveListQuery, Selected, Selection } from "./types/query.ts";
export type {
  CollectionName,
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
export interface Quarters<S = LooseSchema, R = LooseRoutes> extends Disposable {
  client: QuartersClient;
  entities: EntitiesResource<S>;
  auth: AuthResource;
  channels: ChannelsResource;
  locks: LocksResource;
  files: FilesResource<S>;
  routes: RoutesResource<R>;
  admin: AdminResources;
  system: SystemResources;
  collection<C extends CollectionName<S>>(name: C): CollectionResource<S, C>;
  /** Runs operations, across collections, in one request. */
  batch<const Steps extends readonly BatchOperation<S>[], Atomic extends boolean = true>(
    operations: CheckedBatch<S, Steps>,
    options?: BatchOptions<Atomic>,
  ): Promise<BatchResult<S, Steps, Atomic>>;
  /** The state of the socket, which is open only while something uses it. */
  readonly connectionState: ConnectionState;
  /** Hears each change of `connectionState`. Gives the function that stops it. */
  onConnectionChange(listener: (state: ConnectionState) => void): () => void;
  /** Closes every live query, subscription, channel and stream. */
  close(): void;
}

/**
 * Makes a client for the tenant that its credential names. Nothing is sent until the first call.
 *
 * @example
 * const app = createClient({ baseUrl: "http://127.0.0.1:8787", clientKey });
 * const { data } = await app.collection("posts").list({ sort: "-created_at" });
 */
export function createClient<S extends SchemaTypes<S> = LooseSchema, R = LooseRoutes>(
  options: ClientOptions,
): Quarters<S, R> {
  const client = new QuartersClient(options);
  const batch = (operations: unknown, { atomic, ...rest }: BatchOptions = {}): Promise<unknown> =>
    client.sendBatch({ operations, atomic } as Batch, rest);
  return {
    client,
    entities: new EntitiesResource(client),
    auth: new AuthResource(client),
    channels: new ChannelsResource(client),
    locks: new LocksResource(client),
    files: lazyResources(async () => ({ files: new (await import("./resources/files.ts")).FilesResource<S>(client) }))
      .files,
    routes: new RoutesResource(client),
    admin: lazyResources(async () => (await import("./resources/admin.ts")).createAdmin(client)),
    system: lazyResources(async () => (await import("./resources/admin.ts")).createSystem(client)),
    collection: (name) => new CollectionResource(client, name),
    batch: batch as Quarters<S>["batch"],
    get connectionState() {
      return client.socket.state;
    },
    onConnectionChange: (listener) => client.socket.changes.add(listener),
    close: () => client.close(),
    [Symbol.dispose]: () => client.close(),
  };
}
