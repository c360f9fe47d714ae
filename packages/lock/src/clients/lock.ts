import { checkInteger, LOCK_LIMITS } from "../limits.ts";
import { type LockAddress, stubOf } from "./address.ts";

export interface LockAcquireConfig {
  /** How long the lock is held, in milliseconds. 10,000 by default. */
  lease?: number;
  /** 3 attempts, 100 ms apart, by default. */
  retry?: { attempts?: number; delay?: number };
  /** How long each attempt queues, in milliseconds. 0 by default. */
  wait?: number;
}

export type LockConfig = LockAddress & LockAcquireConfig;

export type LockStatus = "ACQUIRED" | "FREE";

/**
 * A client for one lock, which tracks its own lease.
 * @example
 * const lock = new Lock({ namespace: env.LOCKS, id: "report", lease: 5000 });
 * if (await lock.acquire()) await buildReport().finally(() => lock.release());
 */
export class Lock {
  readonly #config: LockConfig;
  #fence: number | undefined;

  constructor(config: LockConfig) {
    this.#config = config;
  }

  /** The number of the lease last granted, to send with writes. `undefined` once released. */
  get fence(): number | undefined {
    return this.#fence;
  }

  /** Returns whether the lock was acquired. `config` overrides the constructor's. */
  async acquire(config: LockAcquireConfig = {}): Promise<boolean> {
    const { id, lease: ttl = 10_000, wait } = { ...this.#config, ...config };
    const { attempts = 3, delay = 100 } = { ...this.#config.retry, ...config.retry };
    checkInteger("retry.attempts", attempts, 1, 1000);
    checkInteger("retry.delay", delay, 0, LOCK_LIMITS.wait);
    for (let attempt = 1; attempt <= attempts; attempt++) {
      if (attempt > 1) await scheduler.wait(delay);
      const result = await stubOf(this.#config).acquire(id, { ttl, wait });
      if (!result.success) continue;
      this.#fence = result.lease;
      return true;
    }
    return false;
  }

  /** Returns whether this client still held the lock. */
  async release(): Promise<boolean> {
    const lease = this.#fence;
    if (lease === undefined) return false;
    const { success } = await stubOf(this.#config).release(this.#config.id, lease);
    if (this.#fence === lease) this.#fence = undefined;
    return success;
  }

  /** Adds milliseconds to the time left. False if this client no longer holds the lock. */
  async extend(amount: number): Promise<boolean> {
    if (this.#fence === undefined) return false;
    return (await stubOf(this.#config).extend(this.#config.id, this.#fence, amount)).success;
  }

  /** `ACQUIRED` while this client holds the lock, and otherwise `FREE`. */
  async getStatus(): Promise<LockStatus> {
    if (this.#fence === undefined) return "FREE";
    const grant = await stubOf(this.#config).inspect(this.#config.id);
    return grant && grant.lease === this.#fence ? "ACQUIRED" : "FREE";
  }
}
