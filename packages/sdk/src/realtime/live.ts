import {
  type ChangeFrame,
  type ClientFrame,
  failure,
  type Page,
  type QuartersError,
  type Query,
  type ServerFrame,
} from "@quarters/protocol";
import { sleep } from "../http/abort.ts";
import { snapshot, stringify } from "../http/json.ts";
import { backoff, isRetryable, retryPolicy } from "../http/retry.ts";
import type { TypedClient } from "../http/typed-client.ts";
import { notify } from "../listeners.ts";
import { type Subscription, Topic, type TopicOptions } from "./topic.ts";
import { applyChange, type Row, type Window } from "./window.ts";

/** A query whose result is kept up to date. */
export interface LiveQuery<Item> extends Subscription {
  /** The records last passed to the callback. */
  readonly records: Item[] | undefined;
  /** The current error, if the server rejects the query. */
  readonly error: QuartersError | undefined;
}

/** The minimum milliseconds between list requests, so that a stream of changes stays within a visitor's rate limit. */
const MIN_LIST_INTERVAL = 100;
const MAX_BUFFERED_CHANGES = 1000;

export class Live<Item> extends Topic implements LiveQuery<Item> {
  records: Item[] | undefined;
  readonly #client: TypedClient;
  readonly #collection: string;
  readonly #query: Query;
  readonly #callback: (records: Item[]) => void;
  #window: Window | undefined;
  /** The window includes every change up to this sequence number. */
  #seq = -1;
  /** Changes received during a list request. The page's `seq` shows which of them it already includes. */
  #buffered: ChangeFrame[] = [];
  /** The window is stale until it includes this change. Infinity forces a new list request. */
  #requiredSeq = Number.POSITIVE_INFINITY;
  #loading: AbortController | undefined;
  #listedAt = 0;
  #hasSubscribed = false;

  constructor(
    client: TypedClient,
    collection: string,
    given: object,
    callback: (records: Item[]) => void,
    options: TopicOptions,
  ) {
    const query: Query = snapshot(given);
    if (query.cursor || query.deleted) throw failure("bad_request", "A live query takes no cursor and no deleted");
    super(client.socket, "unsubscribe", options);
    this.#client = client;
    this.#collection = collection;
    this.#query = query;
    this.#callback = callback;
    void this.#load();
  }

  override restart(hasUserLeft: boolean): void {
    super.restart(hasUserLeft);
    this.#discard(hasUserLeft);
    this.#requireSeq();
  }

  override fail(error: QuartersError): void {
    this.#discard(true);
    super.fail(error);
  }

  override close(): void {
    this.#loading?.abort();
    super.close();
  }

  protected opening(): ClientFrame {
    const since = this.#window && !this.#hasSubscribed ? this.#seq : undefined;
    const { where, expand } = this.#query;
    return { type: "subscribe", id: this.id, collection: this.#collection, where, expand, since };
  }

  protected handle(frame: ServerFrame): void {
    if (frame.type === "reset") this.#requireSeq();
    if (frame.type === "subscribed") {
      // Replay does not cover a role or team that changed while disconnected, so refetch after each reconnect.
      this.#requireSeq(this.#hasSubscribed ? undefined : frame.seq);
      this.#hasSubscribed = true;
    }
    if (frame.type !== "change") return;
    if (!this.#loading) {
      if (this.error) return;
      const before = this.#window;
      this.#apply(frame);
      if (this.#window !== before) this.#emit();
    } else if (this.#buffered.length < MAX_BUFFERED_CHANGES) this.#buffered.push(frame);
    else this.#requireSeq(frame.seq);
  }

  #apply(change: ChangeFrame): void {
    if (change.seq <= this.#seq) return;
    const next = this.#window && this.#requiredSeq <= this.#seq && applyChange(this.#window, this.#query, change);
    if (next) [this.#window, this.#seq] = [next, change.seq];
    else this.#requireSeq(change.seq);
  }

  #requireSeq(seq = Number.POSITIVE_INFINITY): void {
    this.#requiredSeq = Math.max(this.#requiredSeq, seq);
    if (!this.#loading && !this.isClosed && this.#requiredSeq > this.#seq) void this.#load();
  }

  async #load(): Promise<void> {
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    let pause = this.#listedAt + MIN_LIST_INTERVAL - Date.now();
    for (let failures = 0; !signal.aborted && this.#requiredSeq > this.#seq; ) {
      try {
        if (pause > 0) await sleep(failures > 0 ? pause : Math.min(pause, MIN_LIST_INTERVAL), signal);
        [this.#requiredSeq, this.#buffered, this.#listedAt] = [0, [], Date.now()];
        const operation = { op: "list", collection: this.#collection, query: this.#query } as const;
        const page = await this.#client.send<Page<Row>>(operation, { signal });
        if (signal.aborted) return;
        [this.#window, this.#seq] = [{ rows: page.data, hasMore: page.next !== null }, page.seq];
        for (const change of this.#buffered.splice(0)) this.#apply(change);
        const hadError = this.error !== undefined;
        this.error = undefined;
        if (hadError || stringify(this.records) !== stringify(this.#window.rows)) this.#emit();
        this.markReady();
        [failures, pause] = [0, this.#listedAt + MIN_LIST_INTERVAL - Date.now()];
      } catch (error) {
        if (signal.aborted) return;
        if (!isRetryable(error as QuartersError)) return this.fail(error as QuartersError);
        this.#requiredSeq = Number.POSITIVE_INFINITY;
        pause = backoff(retryPolicy(), ++failures, error);
      }
    }
    if (!signal.aborted) this.#loading = undefined;
  }

  /** Discards the window and aborts any list request. With `clearRecords`, the app's copy is emptied too. */
  #discard(clearRecords: boolean): void {
    this.#loading?.abort();
    this.#loading = this.#window = undefined;
    this.#seq = -1;
    if (clearRecords && this.records?.length) this.#emit();
  }

  #emit(): void {
    // A copy, since the app may sort it. The records keep their identity, so that a view can skip unchanged ones.
    this.records = [...(this.#window?.rows ?? [])] as Item[];
    notify(this.#callback, this.records);
  }
}
