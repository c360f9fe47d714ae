import type { Refusal } from "../types.ts";
import { type LockAddress, stubOf } from "./address.ts";

export interface WithLockConfig extends LockAddress {
  /** How long the lock outlasts a holder that crashed, in milliseconds. 10,000 by default. */
  ttl?: number;
  /** How long to queue, in milliseconds. 10,000 by default. */
  wait?: number;
}

export interface HeldLock {
  lease: number;
  /** Aborts when the lease is lost, or has not been confirmed for a whole ttl. */
  signal: AbortSignal;
}

/**
 * Thrown by `withLock` when it did not get the lock, or lost it.
 * @example
 * if (error instanceof LockError && error.reason === "BORROWED") return new Response("Busy", { status: 409 });
 */
export class LockError extends Error {
  override readonly name = "LockError";
  readonly reason: Refusal["reason"];

  constructor(id: string, reason: Refusal["reason"]) {
    super(reason === "BORROWED" ? `The lock "${id}" is held by someone else.` : `The lease on "${id}" was lost.`);
    this.reason = reason;
  }
}

/** Keeps renewing a lease that is valid until `since + ttl`. Returns a function that stops the renewals. */
function keepAlive(renew: () => Promise<boolean>, ttl: number, since: number, onLost: () => void): () => void {
  let stopped = false;
  // A separate timer, so that a renewal that hangs cannot hide the expiry.
  let deadline = setTimeout(onLost, since + ttl - Date.now());
  const heartbeat = setInterval(async () => {
    const sent = Date.now();
    // An error does not mean that the lease is lost: the next heartbeat tries again.
    const kept = await renew().catch(() => undefined);
    if (stopped || kept === undefined) return;
    if (!kept) return onLost();
    clearTimeout(deadline);
    deadline = setTimeout(onLost, sent + ttl - Date.now());
  }, ttl / 4);
  return () => {
    stopped = true;
    clearInterval(heartbeat);
    clearTimeout(deadline);
  };
}

/**
 * Queues for a lock, renews it while `work` runs, and releases it. Throws a `LockError` if the lock could not be
 * acquired,
 * or was lost before the work ended.
 * @example
 * await withLock({ namespace: env.LOCKS, id: "sync" }, ({ lease, signal }) =>
 *   fetch(url, { method: "POST", headers: { fence: `${lease}` }, signal }),
 * );
 */
export async function withLock<T>(config: WithLockConfig, work: (held: HeldLock) => T | Promise<T>): Promise<T> {
  const { id, ttl = 10_000, wait = 10_000 } = config;
  let since = Date.now();
  const result = await stubOf(config).acquire(id, { ttl, wait });
  if (!result.success) throw new LockError(id, result.reason);
  const { lease } = result;
  const renew = async (): Promise<boolean> => (await stubOf(config).acquire(id, { ttl, lease })).success;
  // After a long wait, the time of the grant is unknown. Renew the lease to get a known start time.
  if (Date.now() - since > ttl / 4) {
    since = Date.now();
    if (!(await renew())) throw new LockError(id, "NO_LONGER_VALID");
  }
  const controller = new AbortController();
  const onLost = (): void => {
    stop();
    controller.abort(new LockError(id, "NO_LONGER_VALID"));
  };
  const stop = keepAlive(renew, ttl, since, onLost);
  let value: T;
  try {
    value = await work({ lease, signal: controller.signal });
  } finally {
    stop();
    // A failed release must not hide the work's outcome. The lease expires anyway.
    const released = await stubOf(config)
      .release(id, lease)
      .catch(() => undefined);
    if (released?.success === false) onLost();
  }
  controller.signal.throwIfAborted();
  return value;
}
