import {
  type ChangeFrame,
  type ClientFrame,
  failure,
  type Page,
  type QuartersError,
  type Query,
  type ServerFrame,
} from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import { sleep } from "../http/abort.ts";
import { snapshot, stringify } from "../http/json.ts";
import { backoff, isRetryable, retryPolicy } from "../http/retry.ts";
import { notify } from "../listeners.ts";
import { type Subscription, Topic, type TopicOptions } from "./topic.ts";
import { applyChange, type Row, type Window } from "./window.ts";

/** A query whose result is kept right. */
export interface LiveQuery<Item> extends Subscription {
  /** What the callback was last given. */
  readonly records: Item[] | undefined;
  /** Why the query is refused at present. */
  readonly error: QuartersError | undefined;
}

/** Milliseconds from one list to the next, so that a stream of changes stays inside a visitor's rate limit. */
const LIST_GAP = 100;
const MAX_HELD_CHANGES = 1000;

export class Live<Item> extends Topic implements LiveQuery<Item> {
  records: Item[] | undefined;
  readonly #client: QuartersClient;
  readonly #collection: string;
  readonly #query: Query;
  readonly #callback: (records: Item[]) => void;
  #window: Window | undefined;
  /** The window holds every change up to this one. */
  #seq = -1;
  /** Changes that came while a list was under way. Its `seq` tells which of them it has already. */
  #held: ChangeFrame[] = [];
  /** The window is known to be wrong up to this change. Infinity asks for a list that starts from now on. */
  #wanted = Number.POSITIVE_INFINITY;
  #loading: AbortController | undefined;
  #listedAt = 0;
  #hasSubscribed = false;

  constructor(
    client: QuartersClient,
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
    this.#forget(hasUserLeft);
    this.#want();
  }

  override fail(error: QuartersError): void {
    this.#forget(true);
    super.fail(error);
  }

  override close(): void {
    this.#loading?.abort();
    super.close();
  }

  protected greeting(): ClientFrame {
    const since = this.#window && !this.#hasSubscribed ? this.#seq : undefined;
    const { where, expand } = this.#query;
    return { type: "subscribe", id: this.id, collection: this.#collection, where, expand, since };
  }

  protected handle(frame: ServerFrame): void {
    if (frame.type === "reset") this.#want();
    if (frame.type === "subscribed") {
      // No replay tells of a role or team that changed during a break, so a break ends with a new list.
      this.#want(this.#hasSubscribed ? undefined : frame.seq);
      this.#hasSubscribed = true;
    }
    if (frame.type !== "change") return;
    if (!this.#loading) {
      if (this.error) return;
      const before = this.#window;
      this.#apply(frame);
      if (this.#window !== before) this.#show();
    } else if (this.#held.length < MAX_HELD_CHANGES) this.#held.push(frame);
    else this.#want(frame.seq);
  }

  #apply(change: ChangeFrame): void {
    if (change.seq <= this.#seq) return;
    const next = this.#window && this.#wanted <= this.#seq && applyChange(this.#window, this.#query, change);
    if (next) [this.#window, this.#seq] = [next, change.seq];
    else this.#want(change.seq);
  }

  #want(seq = Number.POSITIVE_INFINITY): void {
    this.#wanted = Math.max(this.#wanted, seq);
    if (!this.#loading && !this.isClosed && this.#wanted > this.#seq) void this.#load();
  }

  async #load(): Promise<void> {
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    let pause = this.#listedAt + LIST_GAP - Date.now();
    for (let failures = 0; !signal.aborted && this.#wanted > this.#seq; ) {
      try {
        if (pause > 0) await sleep(failures > 0 ? pause : Math.min(pause, LIST_GAP), signal);
        [this.#wanted, this.#held, this.#listedAt] = [0, [], Date.now()];
        const operation = { op: "list", collection: this.#collection, query: this.#query } as const;
        const page = await this.#client.send<Page<Row>>(operation, { signal });
        if (signal.aborted) return;
        [this.#window, this.#seq] = [{ rows: page.data, hasMore: page.next !== null }, page.seq];
        for (const change of this.#held.splice(0)) this.#apply(change);
        const wasRefused = this.error !== undefined;
        this.error = undefined;
        if (wasRefused || stringify(this.records) !== stringify(this.#window.rows)) this.#show();
        this.markReady();
        [failures, pause] = [0, this.#listedAt + LIST_GAP - Date.now()];
      } catch (error) {
        if (signal.aborted) return;
        if (!isRetryable(error as QuartersError)) return this.fail(error as QuartersError);
        this.#wanted = Number.POSITIVE_INFINITY;
        pause = backoff(retryPolicy(), ++failures, error);
      }
    }
    if (!signal.aborted) this.#loading = undefined;
  }

  /** Gives up the window and any list under way. With `isWithdrawn`, the app's copy is emptied too. */
  #forget(isWithdrawn: boolean): void {
    this.#loading?.abort();
    this.#loading = this.#window = undefined;
    this.#seq = -1;
    if (isWithdrawn && this.records?.length) this.#show();
  }

  #show(): void {
    // A copy, since the app may sort it. The records are shared, so that a view can skip those that are the same.
    this.records = [...(this.#window?.rows ?? [])] as Item[];
    notify(this.#callback, this.records);
  }
}
