import { abortAllDurableObjects } from "cloudflare:test";
import { expect, test } from "vitest";
import { LOCK_LIMITS, withLock } from "../src/index.ts";
import { BORROWED, leaseOf, newLocks, ttl } from "./support.ts";

const wait = 30_000;

test("50 contenders never overlap", async () => {
  const { address, alarm } = newLocks();
  const events: number[] = [];
  const contend = () =>
    withLock({ ...address, ttl, wait }, async ({ lease }) => {
      events.push(lease);
      await scheduler.wait(2);
      events.push(lease);
    });
  await Promise.all(Array.from({ length: 50 }, contend));
  expect([events.length, new Set(events).size]).toEqual([100, 50]);
  expect(events).toEqual(events.toSorted((a, b) => a - b));
  expect(await alarm()).toBeNull();
});

test("waiters are served in order as leases expire, and one that gives up is passed over", async () => {
  await newLocks().inside(async (it) => {
    const lease = leaseOf(await it.acquire("a", { ttl }));
    const impatient = it.acquire("a", { ttl, wait: 1 });
    const waiters = Array.from({ length: 5 }, () => it.acquire("a", { ttl: 10, wait }));
    expect(await impatient).toEqual(BORROWED);
    await it.acquire("a", { ttl: 10, lease });
    expect((await Promise.all(waiters)).map(leaseOf)).toEqual([1, 2, 3, 4, 5].map((n) => lease + n));
  });
});

test("a newcomer cannot pass the queue, a full queue refuses, and clear empties it", async () => {
  await newLocks().inside(async (it) => {
    const lease = leaseOf(await it.acquire("a", { ttl }));
    const waiters = Array.from({ length: LOCK_LIMITS.waiters }, () => it.acquire("a", { ttl, wait }));
    expect(await Promise.race([it.acquire("a", { ttl, wait }), waiters[0]])).toEqual(BORROWED);
    const [, newcomer] = await Promise.all([it.release("a", lease), it.acquire("a", { ttl })]);
    expect(newcomer).toEqual(BORROWED);
    await it.clear();
    expect((await Promise.all(waiters)).map(({ success }) => success)).toEqual(waiters.map((_, at) => at === 0));
  });
});

test("an abort fails the calls that wait, and the holder keeps the lock", async () => {
  const locks = newLocks();
  const stub = locks.stub();
  const lease = leaseOf(await stub.acquire("a", { ttl }));
  const waiting = Promise.allSettled([stub.acquire("a", { ttl, wait }), stub.debounce("a", wait)]);
  await stub.isLocked("a");
  await abortAllDurableObjects();
  expect(await waiting).toMatchObject([{ status: "rejected" }, { status: "rejected" }]);
  expect(await locks.stub().release("a", lease)).toEqual({ success: true });
  expect(await locks.stub().isLocked("a")).toBe(false);
});

test("debounce is true for the last caller of each name, whatever the waits", async () => {
  await newLocks().inside(async (it) => {
    const calls = [it.debounce("a", 60), it.debounce("a", 1), it.debounce("b", 1), it.debounce("a", 20)];
    expect(await Promise.all(calls)).toEqual([false, false, true, true]);
    expect(await it.debounce("a", 1)).toBe(true);
  });
});
