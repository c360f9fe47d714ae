import { DurableObject } from "cloudflare:workers";
import { checkHolder, checkInteger, checkName, LOCK_LIMITS } from "./limits.ts";
import { Queues } from "./queues.ts";
import { LockTable } from "./table.ts";
import type { AcquireOptions, AcquireResult, Grant, Refusal, ReleaseResult } from "./types.ts";

const STALE: Refusal = { success: false, reason: "NO_LONGER_VALID" };

/**
 * A Durable Object that holds any number of named locks. Times are in milliseconds.
 * @example
 * const locks = env.LOCKS.getByName("billing");
 * const result = await locks.acquire("invoice-7", { ttl: 5000, wait: 2000 });
 * if (result.success) await locks.release("invoice-7", result.lease);
 */
export class LockDO<Env = unknown> extends DurableObject<Env> {
  readonly #table = new LockTable(this.ctx.storage);
  readonly #queues = new Queues(this.#table);
  readonly #lastCallers = new Map<string, symbol>();
  #debouncing = 0;

  /** Takes a lock, queues for it with `wait`, or renews it with `lease`. */
  async acquire(name: string, { ttl, lease, wait = 0, holder }: AcquireOptions): Promise<AcquireResult> {
    checkName(name);
    checkInteger("ttl", ttl, 1, LOCK_LIMITS.ttl);
    checkInteger("wait", wait, 0, LOCK_LIMITS.wait);
    checkHolder(holder);
    if (lease !== undefined)
      return this.#heldGrant(name, lease, holder) ? this.#renew(name, lease, Date.now() + ttl) : STALE;
    // A grant may have expired just before its timer fires. A new caller must not jump the queue then.
    this.#queues.advance(name);
    if (this.#table.live(name)) return this.#queues.join(name, wait, ttl, holder);
    return { success: true, lease: this.#table.grant(name, ttl, holder) };
  }

  /** Adds to the time that a lease has left, up to the longest ttl. */
  async extend(name: string, lease: number, amount: number, holder?: string): Promise<AcquireResult> {
    checkInteger("amount", amount, 1, LOCK_LIMITS.ttl);
    const grant = this.#heldGrant(name, lease, holder);
    return grant ? this.#renew(name, lease, Math.min(grant.expires + amount, Date.now() + LOCK_LIMITS.ttl)) : STALE;
  }

  /** Releases the lock to the next waiter. */
  async release(name: string, lease: number, holder?: string): Promise<ReleaseResult> {
    if (!this.#heldGrant(name, lease, holder)) return STALE;
    this.#table.delete(name);
    this.#queues.advance(name);
    return { success: true };
  }

  async isLocked(name: string): Promise<boolean> {
    return (await this.inspect(name)) !== undefined;
  }

  /** The live grant of a lock, if it is held. */
  async inspect(name: string): Promise<Grant | undefined> {
    checkName(name);
    this.#queues.advance(name);
    return this.#table.live(name);
  }

  /** Resolves after `wait`, to true if no later call has used this name. */
  async debounce(name: string, wait: number): Promise<boolean> {
    checkName(name);
    checkInteger("wait", wait, 0, LOCK_LIMITS.wait);
    if (this.#debouncing >= LOCK_LIMITS.totalWaiters) {
      throw new RangeError(`The limit of ${LOCK_LIMITS.totalWaiters} debounced calls at once is reached.`);
    }
    const caller = Symbol();
    this.#lastCallers.set(name, caller);
    this.#debouncing++;
    await scheduler.wait(wait);
    this.#debouncing--;
    return this.#lastCallers.get(name) === caller && this.#lastCallers.delete(name);
  }

  /** Deletes every lock and answers all waiters with `BORROWED`. The lease counter stays, so leases keep increasing. */
  async clear(): Promise<void> {
    this.#table.clear();
    this.#queues.clear();
    this.#lastCallers.clear();
  }

  override async alarm(): Promise<void> {
    this.#table.sweep();
  }

  #heldGrant(name: string, lease: number, holder: string | undefined): Grant | undefined {
    checkName(name);
    checkInteger("lease", lease, 0, Number.MAX_SAFE_INTEGER);
    checkHolder(holder);
    const grant = this.#table.live(name);
    return grant?.lease === lease && (holder === undefined || holder === grant.holder) ? grant : undefined;
  }

  #renew(name: string, lease: number, expires: number): AcquireResult {
    this.#table.setExpiry(name, expires);
    this.#queues.advance(name);
    return { success: true, lease };
  }
}
