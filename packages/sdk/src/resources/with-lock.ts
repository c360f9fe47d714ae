import { excerpt, type Fence, failure } from "@quarters/protocol";
import { sleep } from "../http/abort.ts";
import { aborted } from "../http/errors.ts";
import type { LocksResource } from "./locks.ts";

/** What `withLock` takes. Times are in milliseconds. */
export interface WithLockOptions {
  /** How long the lock outlives a holder that has crashed. 30,000 by default. */
  ttl?: number;
  /** How long to queue for the lock. 30,000 by default. */
  wait?: number;
  /** Ends the wait, and aborts the work's own signal. */
  signal?: AbortSignal;
}

/** What the work of `withLock` gets. It can be passed whole as a write's options. */
export interface HeldLock {
  /** A write with this option is a `conflict` once the lock has gone to someone else. */
  fence: Fence;
  /** Aborts when the lease is lost, or could not be renewed in time. */
  signal: AbortSignal;
}

export async function withLock<Result>(
  locks: LocksResource,
  name: string,
  work: (lock: HeldLock) => Result | Promise<Result>,
  { ttl = 30_000, wait = 30_000, signal: given }: WithLockOptions = {},
): Promise<Result> {
  const askedAt = Date.now();
  const grant = await locks.acquire(name, { ttl, wait, signal: given });
  if (!grant.success) throw failure("conflict", `The lock ${excerpt(name)} is taken`);
  const { lease } = grant;
  const [held, running] = [new AbortController(), new AbortController()];
  const lose = (): void => held.abort(failure("conflict", `The lock ${excerpt(name)} was lost`));
  const giveUp = (): void => held.abort(aborted(given as AbortSignal));
  let deadline: ReturnType<typeof setTimeout> | undefined;
  // A lease is counted from when it was asked for, so the holder always gives up before the server does.
  const trust = (since: number): void => {
    if (deadline !== undefined) clearTimeout(deadline);
    deadline = running.signal.aborted ? undefined : setTimeout(lose, since + ttl - Date.now());
  };
  const renew = async (): Promise<void> => {
    const since = Date.now();
    if ((await locks.acquire(name, { ttl, lease, signal: running.signal })).success) trust(since);
    else lose();
  };
  const keep = async (): Promise<void> => {
    for (;;) {
      await sleep(ttl / 3, running.signal);
      await renew().catch(() => {});
    }
  };
  given?.addEventListener("abort", giveUp);
  try {
    // After a long wait, it is not known how much of the lease is left.
    if (Date.now() - askedAt > ttl / 3) await renew();
    else trust(askedAt);
    held.signal.throwIfAborted();
    // Work that the caller has aborted still holds the lock until it stops.
    const stop = (): void => void (given?.aborted || running.abort());
    held.signal.addEventListener("abort", stop);
    keep().catch(() => {});
    const result = await work({ fence: { name, lease }, signal: held.signal });
    held.signal.throwIfAborted();
    return result;
  } catch (error) {
    throw held.signal.reason ?? error;
  } finally {
    given?.removeEventListener("abort", giveUp);
    running.abort();
    trust(0);
    // A lease that cannot be released runs out, which is no reason to fail work that is done.
    await locks.release(name, lease).catch(() => {});
  }
}
