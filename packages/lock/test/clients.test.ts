import { abortAllDurableObjects } from "cloudflare:test";
import { expect, test, vi } from "vitest";
import { Debounce, Lock, useDurableLock, withLock } from "../src/index.ts";
import { BORROWED, LOCKS, leaseOf, newLocks, STALE, ttl, until } from "./support.ts";

const aborted = (signal: AbortSignal) => new Promise((resolve) => signal.addEventListener("abort", resolve));

test("useDurableLock", async () => {
  const { acquire, release, isLocked } = useDurableLock(LOCKS, "plain");
  const lease = leaseOf(await acquire(ttl));
  expect([await acquire(ttl), await isLocked()]).toEqual([BORROWED, true]);
  expect(await acquire(ttl, lease)).toEqual({ success: true, lease });
  expect([await release(lease), await release(lease), await isLocked()]).toEqual([true, STALE, false]);
});

test("Lock", async () => {
  const { address, stub } = newLocks();
  const [one, two] = [new Lock(address), new Lock({ ...address, retry: { attempts: 2, delay: 1 } })];
  expect([await one.acquire(), await two.acquire()]).toEqual([true, false]);
  expect([await one.getStatus(), await two.getStatus()]).toEqual(["ACQUIRED", "FREE"]);
  const expires = (await stub().inspect(address.id))?.expires ?? 0;
  expect([await one.extend(500), await two.extend(500), await two.release()]).toEqual([true, false, false]);
  expect(await stub().inspect(address.id)).toMatchObject({ lease: one.fence, expires: expires + 500 });
  expect([await one.release(), await one.acquire({ lease: 100 })]).toEqual([true, true]);
  expect(await two.acquire({ retry: { attempts: 500, delay: 10 } })).toBe(true);
  expect([await one.getStatus(), await one.extend(500), await one.release()]).toEqual(["FREE", false, false]);
});

test("Debounce runs one call of a burst", async () => {
  const callback = vi.fn();
  const debounce = new Debounce({ ...newLocks().address, wait: 1000, callback });
  await Promise.all([1, 2, 3].map(() => debounce.call("x")));
  expect(callback.mock.calls).toEqual([["x"]]);
});

test("withLock renews beyond its ttl, across an abort", { tags: "slow" }, async () => {
  const { address, stub } = newLocks();
  const result = await withLock({ ...address, ttl: 2000 }, async ({ lease }) => {
    const first = (await stub().inspect(address.id))?.expires ?? 0;
    await abortAllDurableObjects();
    await until(() => expect(Date.now()).toBeGreaterThan(first));
    return (await stub().inspect(address.id))?.lease === lease;
  });
  expect([result, await stub().isLocked(address.id)]).toEqual([true, false]);
});

test("withLock releases when the work throws, and does no work without the lock", async () => {
  const { address, stub } = newLocks();
  await expect(withLock(address, () => Promise.reject(new Error("Broken")))).rejects.toThrow("Broken");
  leaseOf(await stub().acquire(address.id, { ttl }));
  const work = vi.fn();
  await expect(withLock({ ...address, wait: 1 }, work)).rejects.toMatchObject({ reason: "BORROWED" });
  expect(work).not.toHaveBeenCalled();
});

test("withLock signals a lease that was taken away", async () => {
  const { address, stub } = newLocks();
  const run = withLock({ ...address, ttl: 1000 }, ({ signal }) => Promise.all([aborted(signal), stub().clear()]));
  await expect(run).rejects.toMatchObject({ name: "LockError", reason: "NO_LONGER_VALID" });
});

test("withLock signals when the object cannot be reached for a whole ttl", async () => {
  let reachable = true;
  const getByName = (name: string) => {
    if (!reachable) throw new Error("Unreachable");
    return LOCKS.getByName(name);
  };
  const run = withLock({ namespace: { getByName }, id: "cut-off", ttl: 500 }, async ({ signal }) => {
    reachable = false;
    await aborted(signal);
    reachable = true;
  });
  await expect(run).rejects.toMatchObject({ reason: "NO_LONGER_VALID" });
});
