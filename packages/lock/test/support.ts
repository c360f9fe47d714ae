import { runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { vi } from "vitest";
import type { AcquireResult, LockDO } from "../src/index.ts";

export const { LOCKS } = env as { LOCKS: DurableObjectNamespace<LockDO> };
export const BORROWED = { success: false, reason: "BORROWED" };
export const STALE = { success: false, reason: "NO_LONGER_VALID" };
export const ttl = 60_000;

export const until = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

export function leaseOf(result: AcquireResult): number {
  if (!result.success) throw new Error(`Not granted: ${result.reason}`);
  return result.lease;
}

/** A fresh object. `stub` makes a new stub each time, as an abort breaks the old one. */
export function newLocks() {
  const id = crypto.randomUUID();
  const stub = () => LOCKS.getByName(id);
  const inside = <T>(look: (locks: LockDO, storage: DurableObjectStorage) => T | Promise<T>) =>
    runInDurableObject(stub(), (locks: LockDO, { storage }) => look(locks, storage));
  return { address: { namespace: LOCKS, id }, stub, inside, alarm: () => inside((_, storage) => storage.getAlarm()) };
}
