import {
  failure,
  type ImportResult,
  LIMITS,
  type Operation,
  type Page,
  type Query,
  type QueryPlan,
} from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import { collectionPath, recordPath } from "../operations/rest.ts";
import type { WriteOptions } from "../operations/send.ts";
import { type Change, Changes, type SubscribeOptions } from "../realtime/changes.ts";
import { Live, type LiveQuery } from "../realtime/live.ts";
import type { Subscription, TopicOptions } from "../realtime/topic.ts";
import type { AggregateOptions, AggregateResult, Aggregations } from "../types/aggregate.ts";
import type { FieldList, GetQuery, ListQuery, LiveListQuery, Names, Selected, Selection } from "../types/query.ts";
import type { CreateOf, FieldName, Id, LooseSchema, RecordOf, UpdateOf } from "../types/schema.ts";
import type { ExportOptions, ImportOptions, ImportSource } from "./transfer.ts";

/** What a write to a stored record takes. */
export interface ChangeOptions extends WriteOptions {
  /** The write fails with `version_mismatch` unless this is the record's `_version`. */
  version?: number;
}

/** What `upsert` takes. */
export interface UpsertOptions<OnConflict = Names> extends ChangeOptions {
  /** The id, a unique field, or the fields of a unique index. */
  onConflict: OnConflict;
}

/**
 * The records of one collection.
 *
 * @example
 * const posts = app.collection("posts");
 * const post = await posts.create({ title: "Hello" });
 * await posts.update(post.id, { views: { $inc: 1 } });
 */
export class CollectionResource<S = LooseSchema, C extends string = string> {
  readonly name: C;
  readonly #client: TypedClient;

  constructor(client: QuartersClient, name: C) {
    this.#client = client;
    this.name = name;
  }

  create(data: CreateOf<S, C>, options?: WriteOptions): Promise<RecordOf<S, C>> {
    return this.#send({ op: "create", data }, options);
  }

  /** Updates the record that has the data's values in the `onConflict` fields, or else creates one. */
  async upsert<const Fields extends Names>(
    data: CreateOf<S, C>,
    options: UpsertOptions<FieldList<S, C, Fields>>,
  ): Promise<RecordOf<S, C>> {
    if (!options?.onConflict) throw failure("bad_request", "upsert needs onConflict: the id, or unique fields");
    return this.#send({ op: "create", data, onConflict: String(options.onConflict) }, options);
  }

  get<const Fields extends Names = never, const Expand extends Names = never>(
    id: Id,
    query?: GetQuery<S, C, Fields, Expand>,
    options?: CallOptions,
  ): Promise<Selected<S, C, Fields, Expand>> {
    return this.#send({ op: "get", id, query }, options);
  }

  /** Changes the fields given, and leaves the others. */
  update(id: Id, data: UpdateOf<S, C>, options?: ChangeOptions): Promise<RecordOf<S, C>> {
    return this.#send({ op: "update", id, data }, options);
  }

  delete(id: Id, options?: ChangeOptions): Promise<{ success: true }> {
    return this.#send({ op: "delete", id }, options);
  }

  /** Brings back a soft-deleted record. */
  restore(id: Id, options?: ChangeOptions): Promise<RecordOf<S, C>> {
    return this.#send({ op: "restore", id }, options);
  }

  /** One page. Its `next` is the `cursor` of the page after. */
  list<const Fields extends Names = never, const Expand extends Names = never, const Sort extends Names = never>(
    query?: ListQuery<S, C, Fields, Expand, Sort>,
    options?: CallOptions,
  ): Promise<Page<Selected<S, C, Fields, Expand>>> {
    return this.#send({ op: "list", query }, options);
  }

  /** Every record of a query, fetched a page at a time. `limit` is the size of a page. */
  async *iterate<
    const Fields extends Names = never,
    const Expand extends Names = never,
    const Sort extends Names = never,
  >(
    query: Omit<ListQuery<S, C, Fields, Expand, Sort>, "count"> = {},
    options?: CallOptions,
  ): AsyncGenerator<Selected<S, C, Fields, Expand>, void> {
    let rest = { ...query, limit: query.limit ?? LIMITS.pageRecords };
    for (;;) {
      const page = await this.#send<Page<Selected<S, C, Fields, Expand>>>({ op: "list", query: rest }, options);
      yield* page.data;
      if (!page.next) return;
      rest = { ...rest, offset: undefined, cursor: page.next };
    }
  }

  /** Calls back with the query's result, and again whenever that changes. */
  live<const Fields extends Names = never, const Expand extends Names = never, const Sort extends Names = never>(
    query: LiveListQuery<S, C, Fields, Expand, Sort>,
    callback: (records: Selected<S, C, Fields, Expand>[]) => void,
    options: TopicOptions = {},
  ): LiveQuery<Selected<S, C, Fields, Expand>> {
    return new Live(this.#client, this.name, query ?? {}, callback, options);
  }

  /** Calls back with each change to the records that match, from now on or after the `seq` in `since`. */
  subscribe(
    selection: Pick<Selection<S, C>, "where"> & { since?: number },
    onChange: (change: Change<RecordOf<S, C>>) => void,
    options: SubscribeOptions = {},
  ): Subscription {
    return new Changes(this.#client.socket, { ...selection, collection: this.name }, onChange, options);
  }

  async count(selection?: Selection<S, C>, options?: CallOptions): Promise<number> {
    const query = { ...selection, count: true, limit: 1, fields: "_version" };
    return (await this.#send<{ count: number }>({ op: "list", query }, options)).count;
  }

  aggregate<
    const Select extends Aggregations<S, C>,
    const Group extends FieldName<S, C> = never,
    const Sort extends Names = never,
  >(
    query: AggregateOptions<S, C, Select, Group, Sort>,
    options?: CallOptions,
  ): Promise<AggregateResult<S, C, Select, Group>> {
    return this.#send({ op: "aggregate", query }, options);
  }

  /** How a list would run, and which index it lacks. For an admin. */
  async explain<
    const Fields extends Names = never,
    const Expand extends Names = never,
    const Sort extends Names = never,
  >(query: ListQuery<S, C, Fields, Expand, Sort> = {}, options?: CallOptions): Promise<QueryPlan> {
    return this.#client.post(`${collectionPath(this.name)}/_explain`, query as Query, { ...options, repeatable: true });
  }

  /** Whether a value is the one that a hashed field holds. For an admin. */
  async verify(id: Id, field: string, value: string, options?: CallOptions): Promise<boolean> {
    const path = `${recordPath(this.name, id)}/verify` as const;
    const answer = await this.#client.post(path, { field, value }, { ...options, repeatable: true });
    return answer.valid;
  }

  /** Stores the rows of a CSV, NDJSON or JSON file, all or nothing. For an admin. */
  async import(source: ImportSource, options?: ImportOptions): Promise<ImportResult> {
    return (await import("./transfer.ts")).importRecords(this.#client, this.name, source, options);
  }

  /** The records of a query as a file, with the body unread: stream it, or call `text()` or `blob()`. */
  async export<
    const Fields extends Names = never,
    const Expand extends Names = never,
    const Sort extends Names = never,
  >(
    query: Omit<ListQuery<S, C, Fields, Expand, Sort>, "count" | "cursor" | "offset"> & ExportOptions = {},
    options?: CallOptions,
  ): Promise<Response> {
    return (await import("./transfer.ts")).exportRecords(this.#client, this.name, query, options);
  }

  #send<Result>(
    step: Omit<Operation, "collection" | "query"> & { query?: object },
    { version, idempotencyKey, signal, timeout, fence }: ChangeOptions = {},
  ): Promise<Result> {
    return this.#client.send({ ...step, collection: this.name, version, idempotencyKey }, { signal, timeout, fence });
  }
}
