// Types for the functions of a schema. There is no code here, so importing them adds nothing to a bundle.
import type { Page, User } from "@quarters/protocol";
import type { AggregateOptions, AggregateResult, Aggregations } from "./types/aggregate.ts";
import type { GetQuery, ListQuery, Names, Selected } from "./types/query.ts";
import type { CollectionName, CreateOf, FieldName, Id, LooseSchema, RecordOf, UpdateOf } from "./types/schema.ts";

/** `ctx.db`: runs with admin rights, in the caller's transaction. A failed call throws, and rolls back only itself. */
export interface Database<S = LooseSchema> {
  create<C extends CollectionName<S>>(collection: C, data: CreateOf<S, C>): RecordOf<S, C>;
  get<C extends CollectionName<S>, const Fields extends Names = never, const Expand extends Names = never>(
    collection: C,
    id: Id | null | undefined,
    query?: GetQuery<S, C, Fields, Expand>,
  ): Selected<S, C, Fields, Expand> | null;
  list<
    C extends CollectionName<S>,
    const Fields extends Names = never,
    const Expand extends Names = never,
    const Sort extends Names = never,
  >(collection: C, query?: ListQuery<S, C, Fields, Expand, Sort>): Page<Selected<S, C, Fields, Expand>>;
  update<C extends CollectionName<S>>(collection: C, id: Id, data: UpdateOf<S, C>): RecordOf<S, C>;
  delete(collection: CollectionName<S>, id: Id): { success: true };
  aggregate<
    C extends CollectionName<S>,
    const Select extends Aggregations<S, C>,
    Group extends FieldName<S, C> = never,
    const Sort extends Names = never,
  >(collection: C, query: AggregateOptions<S, C, Select, Group, Sort>): AggregateResult<S, C, Select, Group>;
}

/** The second argument of `ctx.fetch`. Times are in milliseconds. */
export interface FetchInit {
  method?: string;
  headers?: Record<string, string> | [string, string][];
  body?: string | null;
  redirect?: "follow" | "manual";
  timeout?: number;
  maxRetries?: number;
  retryDelay?: number;
  maxRetryDelay?: number;
  retryOn5xx?: boolean;
}

/** The `ctx.input` of a fetch's callback. */
export interface FetchOutcome {
  reqId: string;
  response?: { status: number; headers: Record<string, string>; body: string };
  error?: string;
}

/** What every function gets. `fetch`, `schedule` and `publish` take effect only after commit. */
export interface BaseContext<S = LooseSchema> {
  auth: User | null;
  db: Database<S>;
  /** Returns the request's id. `callback` names an export. */
  fetch(url: string, init?: FetchInit | null, callback?: string): string;
  /** `when` is an ISO time, seconds from now, or a cron expression. Returns the schedule's id. */
  schedule(when: string | number, callback: string, payload?: unknown, options?: { timezone?: string }): string;
  publish(channel: string, data: unknown): void;
}

/**
 * The `ctx` of a hook or a business rule. A before-hook may change `record`, which is not validated yet.
 *
 * @example
 * export function trimTitle({ record }: FunctionContext<Schema, "posts">): void {
 *   record.title = record.title.trim();
 * }
 */
export interface FunctionContext<S = LooseSchema, C extends CollectionName<S> = CollectionName<S>>
  extends BaseContext<S> {
  event: "create" | "update" | "delete" | "restore";
  collection: C;
  record: RecordOf<S, C>;
  previous: RecordOf<S, C> | null;
}

/**
 * The `ctx` of a `validate.function`. In a route's input there is no record.
 *
 * @example
 * export const isEven = ({ value }: ValidatorContext<number>): boolean => value % 2 === 0;
 */
export interface ValidatorContext<Value = unknown, S = LooseSchema, C extends CollectionName<S> = CollectionName<S>>
  extends BaseContext<S> {
  value: Value;
  record?: RecordOf<S, C>;
  previous?: RecordOf<S, C> | null;
}

/**
 * The `ctx` of a route, a schedule or a fetch's callback.
 *
 * @example
 * export function publishPost({ db, input }: InputContext<Schema, { id: string }>): void {
 *   db.update("posts", input.id, { status: "published" });
 * }
 */
export interface InputContext<S = LooseSchema, Input = unknown> extends BaseContext<S> {
  input: Input;
}
