import { DurableObject } from "cloudflare:workers";
import { Dispatcher } from "./dispatcher.ts";
import { DEFAULT_LIMITS, MAX_BATCH, type ProxyFetchLimits } from "./limits.ts";
import { checkIds, checkName, pack } from "./message.ts";
import { createTables, hasTables } from "./storage.ts";
import type { ProxyFetchDeadLetter, ProxyFetchProgress, ProxyFetchQueueMessage, ProxyFetchRequest } from "./types.ts";

const ALARM_RETRY_MS = 30_000;

/**
 * A durable queue of outbound requests. It waits on the network so that other objects need not, retries, and passes
 * each outcome to a method of the object that queued it. Bind it as a SQLite class.
 *
 * @example
 * export class Outbound extends ProxyFetchDO<Env> {
 *   protected override refusalOf(url: string) {
 *     return refusalOf(url, this.env.ALLOW_HOSTS);
 *   }
 * }
 */
export class ProxyFetchDO<Env = unknown> extends DurableObject<Env> {
  protected limits: ProxyFetchLimits = DEFAULT_LIMITS;
  #dispatcher: Dispatcher | undefined;

  /**
   * Stores all the messages or, if one is invalid or they do not fit, none. An id that is already queued is skipped.
   */
  async enqueue(messages: ProxyFetchQueueMessage | ProxyFetchQueueMessage[]): Promise<void> {
    const list = Array.isArray(messages) ? messages : [messages];
    if (list.length > MAX_BATCH) throw new RangeError(`enqueue takes at most ${MAX_BATCH} messages at once`);
    const packed = list.map((message) => ({ parcel: pack(message, this.env), reqId: message.reqId }));
    if (!packed.length) return;
    const dispatcher = this.#open() ?? this.#create();
    this.ctx.storage.transactionSync(() => {
      let added = false;
      for (const { reqId, parcel: stored } of packed) {
        if (dispatcher.queue.has(reqId)) continue;
        dispatcher.queue.add(stored);
        added = true;
      }
      if (added) dispatcher.queue.checkSize(this.limits);
    });
    dispatcher.dispatch();
  }

  /**
   * The progress of these requests. A request is omitted once it has ended and its handler has processed the outcome.
   */
  async inspect(reqIds: string[]): Promise<ProxyFetchProgress[]> {
    checkIds(reqIds);
    const queue = this.#open()?.queue;
    return reqIds.flatMap((reqId) => queue?.progress(reqId) ?? []);
  }

  /** Drops a lane's unfinished requests, including the one in flight, without calling handlers. Returns their count. */
  async cancelLane(lane: string): Promise<number> {
    checkName("lane", lane);
    const dispatcher = this.#open();
    if (!dispatcher) return 0;
    const count = this.ctx.storage.transactionSync(() => dispatcher.queue.removeLane(lane));
    dispatcher.abort(lane);
    dispatcher.dispatch();
    return count;
  }

  /** A page of the dead letters, oldest first. */
  async listDead({ after = 0, limit = 100 }: { after?: number; limit?: number } = {}): Promise<ProxyFetchDeadLetter[]> {
    if (!Number.isInteger(after)) throw new TypeError("after must be the cursor of a dead letter");
    if (!Number.isInteger(limit) || limit < 1 || limit > 100) throw new RangeError("limit must be from 1 to 100");
    return this.#open()?.dead.list(after, limit) ?? [];
  }

  /** Requeues dead letters, and returns the ids that it queued. A failed callback is retried without fetching again. */
  async retryDead(reqIds: string | string[]): Promise<string[]> {
    const ids = typeof reqIds === "string" ? [reqIds] : reqIds;
    checkIds(ids);
    const dispatcher = this.#open();
    if (!dispatcher) return [];
    const { queue, dead } = dispatcher;
    const queued: string[] = [];
    this.ctx.storage.transactionSync(() => {
      for (const reqId of ids) {
        const stored = queue.has(reqId) ? undefined : dead.take(reqId);
        if (!stored) continue;
        queue.add(stored);
        queue.checkSize(this.limits);
        queued.push(reqId);
      }
    });
    dispatcher.dispatch();
    return queued;
  }

  /** Aborts what is in flight, and erases all of the object's storage. */
  async clear(): Promise<void> {
    this.#open()?.abort();
    this.#dispatcher = undefined;
    await this.ctx.blockConcurrencyWhile(async () => {
      await this.ctx.storage.deleteAll();
      await this.ctx.storage.deleteAlarm();
    });
  }

  override async alarm(): Promise<void> {
    const dispatcher = this.#open();
    try {
      dispatcher?.recover();
      dispatcher?.dispatch();
    } catch (error) {
      // Cloudflare gives up on an alarm that keeps throwing.
      console.error("ProxyFetchDO could not start its work", error);
      await this.ctx.storage.setAlarm(Date.now() + ALARM_RETRY_MS);
    }
  }

  /**
   * Returns the request to send, before each attempt. Override it to sign requests. If it throws, the attempt fails.
   */
  protected prepare(message: ProxyFetchQueueMessage): ProxyFetchRequest | Promise<ProxyFetchRequest> {
    return message.request;
  }

  /**
   * Called for each URL and redirect. Return a reason, worded to follow "The URL", to fail the request without a retry.
   */
  protected refusalOf(_url: string): string | undefined {
    return undefined;
  }

  /** Undefined while nothing is stored. Not done in the constructor, where a subclass's fields are not yet set. */
  #open(): Dispatcher | undefined {
    return this.#dispatcher ?? (hasTables(this.ctx.storage.sql) ? this.#start() : undefined);
  }

  #create(): Dispatcher {
    createTables(this.ctx.storage);
    return this.#start();
  }

  #start(): Dispatcher {
    const dispatcher = new Dispatcher(this.ctx.storage, {
      env: this.env,
      limits: this.limits,
      prepare: (message) => this.prepare(message),
      refusalOf: (url) => this.refusalOf(url),
    });
    dispatcher.recover();
    this.#dispatcher = dispatcher;
    return dispatcher;
  }
}
