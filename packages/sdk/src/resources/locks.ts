import { failure, type LeaseResult } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import type { Segment } from "../http/url.ts";
import { type HeldLock, type WithLockOptions, withLock } from "./with-lock.ts";

/** What `acquire` takes. Times are in milliseconds. */
export interface AcquireOptions extends CallOptions {
  /** How long the lock is held from the grant or the renewal. */
  ttl: number;
  /** The lease to renew. */
  lease?: number;
  /** How long to queue for a lock that is held. 0 by default. */
  wait?: number;
}

/** What a call may take beyond the time that it asks the server to wait. */
const SLACK = 30_000;

function lockPath(name: string): `/locks/${Segment}` {
  // A URL would drop these names, or cannot hold them.
  if (typeof name !== "string" || /^\.{0,2}$|\p{Cs}/u.test(name)) throw failure("bad_request", "A lock needs a name");
  return `/locks/${encodeURIComponent(name) as Segment}`;
}

/**
 * Named locks with leases. The schema's `locks` says who may use which. Times are in milliseconds.
 *
 * @example
 * await app.locks.withLock("report", ({ fence, signal }) => reports.create(data, { fence, signal }));
 */
export class LocksResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  /** Takes a lock, or renews it with `lease`. Only a renewal is retried: a second try could queue behind the first. */
  async acquire(name: string, { ttl, lease, wait, signal, timeout }: AcquireOptions): Promise<LeaseResult> {
    const options = { signal, timeout: timeout ?? (wait ? wait + SLACK : undefined), repeatable: lease !== undefined };
    return this.#client.post(`${lockPath(name)}/acquire`, { ttl, lease, wait }, options);
  }

  async release(name: string, lease: number, options?: CallOptions): Promise<{ success: boolean; reason?: string }> {
    return this.#client.post(`${lockPath(name)}/release`, { lease }, { ...options, repeatable: true });
  }

  async isLocked(name: string, options?: CallOptions): Promise<boolean> {
    return (await this.#client.get(lockPath(name), undefined, options)).locked;
  }

  /** Answers after `wait`: true if nobody has called with this name since. */
  async debounce(name: string, wait: number, options?: CallOptions): Promise<boolean> {
    const path = `${lockPath(name)}/debounce` as const;
    return (await this.#client.post(path, { wait }, { timeout: wait + SLACK, ...options })).run;
  }

  /** Holds the lock while the work runs. It is a `conflict` if the lock stays taken, or is lost before the work ends. */
  withLock<Result>(
    name: string,
    work: (lock: HeldLock) => Result | Promise<Result>,
    options?: WithLockOptions,
  ): Promise<Result> {
    return withLock(this, name, work, options);
  }
}
