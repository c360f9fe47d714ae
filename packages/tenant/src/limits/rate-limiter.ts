import { failure, type RateLimits } from "@quarters/protocol";
import type { Session } from "../core/session.ts";
import { BoundedMap } from "../core/values.ts";
import type { TenantSettings } from "../settings/settings.ts";

const MINUTE = 60_000;
const MAX_CALLERS = 10_000;

/**
 * A bucket for each limit and caller, which holds a minute's allowance and refills evenly. Buckets live in memory:
 * a write for each request would cost more than the request, and an object that is being flooded stays awake.
 */
export class RateLimiter {
  readonly #settings: TenantSettings;
  readonly #buckets = new BoundedMap<string, { used: number; at: number }>(MAX_CALLERS);

  constructor(settings: TenantSettings) {
    this.#settings = settings;
  }

  /** Counts `cost` requests, or throws 429 when the bucket is empty. A batch may overdraw it, and then waits longer. */
  take(kind: keyof RateLimits, caller: string, cost = 1): void {
    const perMinute = this.#settings.current.rateLimits[kind];
    if (perMinute === null) return;
    const [key, now] = [`${kind} ${caller}`, Date.now()];
    const bucket = this.#buckets.get(key) ?? { used: 0, at: now };
    const used = Math.max(0, bucket.used - (Math.max(0, now - bucket.at) * perMinute) / MINUTE);
    const excess = used + 1 - perMinute;
    this.#buckets.set(key, { used: excess > 0 ? used : used + cost, at: now });
    if (excess <= 0) return;
    const retryAfter = Math.ceil((excess * 60) / perMinute);
    throw failure("rate_limited", `Over the ${kind} limit of ${perMinute} a minute. Try again in ${retryAfter} s`, {
      retryAfter,
    });
  }

  /** Counts operations against the caller's rate limit. An admin has none. */
  chargeOperations({ isAdmin, user, address }: Session, count: number): void {
    if (isAdmin) return;
    if (user) this.take("user", user.uid, count);
    else this.take("anonymous", address, count);
  }

  /** Throws as {@link take} would, and counts nothing. */
  check(kind: keyof RateLimits, caller: string): void {
    this.take(kind, caller, 0);
  }

  /** Fills a bucket again. */
  reset(kind: keyof RateLimits, caller: string): void {
    this.#buckets.delete(`${kind} ${caller}`);
  }
}
