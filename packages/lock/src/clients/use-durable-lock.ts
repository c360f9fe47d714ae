import type { AcquireResult, Refusal } from "../types.ts";
import { type LockNamespace, stubOf } from "./address.ts";

export interface DurableLockClient {
  /** Takes the lock for `ttl` milliseconds, or renews `lease`. */
  acquire(ttl: number, lease?: number): Promise<AcquireResult>;
  release(lease: number): Promise<true | Refusal>;
  isLocked(): Promise<boolean>;
}

/**
 * Plain functions for one lock. The caller keeps the lease.
 * @example
 * const { acquire, release } = useDurableLock(env.LOCKS, "report");
 * const result = await acquire(5000);
 * if (result.success) await release(result.lease);
 */
export function useDurableLock(namespace: LockNamespace, id: string): DurableLockClient {
  const address = { namespace, id };
  return {
    acquire: async (ttl, lease) => stubOf(address).acquire(id, { ttl, lease }),
    isLocked: async () => stubOf(address).isLocked(id),
    async release(lease) {
      const result = await stubOf(address).release(id, lease);
      return result.success || result;
    },
  };
}
