import { DurableObject } from "cloudflare:workers";
import { Dispatcher } from "./dispatcher.ts";
import { DEFAULT_LIMITS, MAX_BATCH, type ProxyFetchLimits } from "./limits.ts";
import { checkIds, checkName, pack } from "./message.ts";
import { createTables, hasTables } from "./storage.ts";
import type { ProxyFetchDeadLetter, ProxyFetchProgress, ProxyFetchQueueMessage, ProxyFetchRequest } from "./types.ts";

const ALARM_RETRY_MS = 30_000;

/**
 * A durable queue of outbound requests. It waits on the network so that other objects need not, retries, and hands
 * each outcome to a method of the object that asked. Bind it as a SQLite class.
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

  /** Stores all the messages or, if one is faulty or they do not fit, none. An id that is queued already is skipped. */
  async enqueue(messages: ProxyFetchQueueMessage | ProxyFetchQueueMessage[]): Promise<void> {
    const list = Array.isArray(messages) ? messages : [messages];
    if (list.length > MAX_BATCH) throw new RangeError(`enqueue takes at most ${MAX_BATCH} messages at once`);
    const packed = list.map((message) => ({ parcel: pack(message, this.env), reqId: message.reqId }));
    if (!packed.length) return;
    const dispatcher = this.#open() ?? this.#create();
    this.ctx.storage.transactionSync(() => {
      let added = false;
      for (const { reqId, parcel } of packed) {
        if (dispatcher.queue.has(reqId)) continue;
        dispatcher.queue.add(parcel);
        added = true;
      }
      if (added) dispatcher.queue.checkSize(this.limits);
    });
    dispatcher.pump();
  }

  /** How far these requests have come. One is left out once it has ended and its handler has taken the outcome. */
  async inspect(reqIds: string[]): Promise<ProxyFetchProgress[]> {
    checkIds(reqIds);
    const queue = this.#open()?.queue;
    return reqIds.flatMap((reqId) => queue?.progress(reqId) ?? []);
  }

  /** Drops a lane's unfinished requests, also the one in flight, and calls no handler for them. Gives their number. */
  async cancelLane(lane: string): Promise<number> {
    checkName("lane", lane);
    const dispatcher = this.#open();
    if (!dispatcher) return 0;
    const count = this.ctx.storage.transactionSync(() => dispatcher.queue.removeLane(lane));
    dispatcher.abort(lane);
    dispatcher.pump();
    return count;
  }

  /** A page of the dead letters, oldest first. */
  async listDead({ after = 0, limit = 100 }: { after?: number; limit?: number } = {}): Promise<ProxyFetchDeadLetter[]> {
    if (!Number.isInteger(after)) throw new TypeError("after must be the cursor of a dead letter");
    if (!Number.isInteger(limit) || limit < 1 || limit > 100) throw new RangeError("limit must be from 1 to 100");
    return this.#open()?.dead.list(after, limit) ?? [];
  }

  /** Queues dead letters afresh, and gives the ids that it queued. A dead callback is repeated without fetching. */
  async retryDead(reqIds: string | string[]): Promise<string[]> {
    const ids = typeof reqIds === "string" ? [reqIds] : reqIds;
    checkIds(ids);
    const dispatcher = this.#open();
    if (!dispatcher) return [];
    const { queue, dead } = dispatcher;
    const queued: string[] = [];
    this.ctx.storage.transactionSync(() => {
      for (const reqId of ids) {
        const parcel = queue.has(reqId) ? undefined : dead.take(reqId);
        if (!parcel) continue;
        queue.add(parcel);
        queue.checkSize(this.limits);
        queued.push(reqId);
      }
    });
    dispatcher.pump();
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
      dispatcher?.pump();
    } catch (error) {
      // Cloudflare gives up on an alarm that keeps throwing.
      console.error("ProxyFetchDO could not start its work", error);
      await this.ctx.storage.setAlarm(Date.now() + ALARM_RETRY_MS);
    }
  }

  /** Gives the request to send, before each attempt: the place to sign it. If this throws, the attempt has failed. */
  protected prepare(message: ProxyFetchQueueMessage): ProxyFetchRequest | Promise<ProxyFetchRequest> {
    return message.request;
  }

  /** Asked for each URL and redirect. A reason, worded to follow "The URL", ends the request without a retry. */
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
