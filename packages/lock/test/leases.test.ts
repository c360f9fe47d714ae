import { abortAllDurableObjects, evictDurableObject, runDurableObjectAlarm } from "cloudflare:test";
import { expect, test, vi } from "vitest";
import type { LockDO } from "../src/index.ts";
import { BORROWED, leaseOf, newLocks, STALE, ttl, until } from "./support.ts";

const DAY = 86_400_000;

test.each([
  ["nothing", async () => {}],
  ["eviction", (stub: DurableObjectStub) => evictDurableObject(stub)],
  ["an abort", () => abortAllDurableObjects()],
])("a lock's life, with %s after every step", async (_, restart) => {
  const locks = newLocks();
  const step = async <T>(act: (stub: DurableObjectStub<LockDO>) => T): Promise<Awaited<T>> => {
    const stub = locks.stub();
    const result = await act(stub);
    await restart(stub);
    return result;
  };
  const first = leaseOf(await step((it) => it.acquire("a", { ttl, holder: "one" })));
  expect(await step((it) => it.isLocked("a"))).toBe(true);
  expect(await step((it) => it.isLocked("b"))).toBe(false);
  expect(await step((it) => it.acquire("a", { ttl }))).toEqual(BORROWED);
  expect(await step((it) => it.acquire("a", { ttl, lease: first, holder: "two" }))).toEqual(STALE);
  expect(await step((it) => it.release("a", first, "two"))).toEqual(STALE);
  expect(leaseOf(await step((it) => it.acquire("a", { ttl, lease: first, holder: "one" })))).toBe(first);
  expect(await step((it) => it.release("a", first))).toEqual({ success: true });
  expect(await locks.alarm()).toBeNull();

  // This holder never comes back.
  const second = leaseOf(await step((it) => it.acquire("a", { ttl: 30 })));
  await until(async () => expect(await step((it) => it.isLocked("a"))).toBe(false));
  expect(await step((it) => it.acquire("a", { ttl, lease: second }))).toEqual(STALE);
  const third = leaseOf(await step((it) => it.acquire("a", { ttl })));
  expect(await step((it) => it.release("a", second))).toEqual(STALE);
  await step((it) => it.clear());
  expect(await locks.alarm()).toBeNull();
  const fourth = leaseOf(await step((it) => it.acquire("a", { ttl })));
  expect([first < second, second < third, third < fourth]).toEqual([true, true, true]);
});

test("a lock is cleaned up a day after it expired, and its leases go on growing", async () => {
  const locks = newLocks();
  const lease = leaseOf(await locks.stub().acquire("a", { ttl }));
  expect(await locks.alarm()).toBe(((await locks.stub().inspect("a"))?.expires ?? 0) + DAY);
  const rowsAfter = async (age: number) => {
    await locks.inside((_, { sql }) => void sql.exec("UPDATE _locks SET expires = ?", Date.now() - age));
    expect(await runDurableObjectAlarm(locks.stub())).toBe(true);
    return locks.inside((_, { sql }) => sql.exec("SELECT * FROM _locks").toArray().length);
  };
  expect([await rowsAfter(DAY - 60_000), await rowsAfter(DAY), await locks.alarm()]).toEqual([1, 0, null]);
  expect(leaseOf(await locks.stub().acquire("a", { ttl }))).toBeGreaterThan(lease);
});

test("stores nothing for reads, debounces and bad input", async () => {
  await newLocks().inside(async (it, { sql }) => {
    expect([await it.isLocked("a"), await it.release("a", 1), await it.debounce("a", 0)]).toEqual([false, STALE, true]);
    await expect(it.acquire("", { ttl })).rejects.toThrow(/name must have 1 to 256/);
    await expect(it.acquire("a", { ttl: 0 })).rejects.toThrow(/ttl must/);
    await expect(it.acquire("a", { ttl, wait: 60_001 })).rejects.toThrow(/wait must/);
    await expect(it.acquire("a", { ttl, lease: 1.5 })).rejects.toThrow(/lease must/);
    await it.clear();
    expect(sql.exec("SELECT name FROM sqlite_master WHERE name GLOB '_locks*'").toArray()).toEqual([]);
  });
});

test("refuses newer storage, and leaves it untouched", async () => {
  const locks = newLocks();
  const lease = leaseOf(await locks.stub().acquire("a", { ttl }));
  await locks.inside((_, { sql }) => void sql.exec("UPDATE _locks_meta SET format = 2"));
  await evictDurableObject(locks.stub());
  await locks.inside(async (it, { sql }) => {
    const tries = [it.acquire("b", { ttl }), it.release("a", lease), it.isLocked("a"), it.clear(), it.alarm()];
    await Promise.all(tries.map((attempt) => expect(attempt).rejects.toThrow(/format 2/)));
    expect(sql.exec("SELECT name, lease FROM _locks").toArray()).toEqual([{ name: "a", lease }]);
  });
});

test("reads and writes as many rows with 100,000 locks as with 100", async () => {
  const costAt = (size: number) =>
    newLocks().inside(async (it, { sql }) => {
      await it.acquire("z", { ttl });
      sql.exec(
        `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
         INSERT INTO _locks SELECT 'n' || i, 0, 4e12 + i, NULL FROM n`,
        size,
      );
      const exec = vi.spyOn(sql, "exec");
      const lease = leaseOf(await it.acquire("a", { ttl }));
      const waiter = it.acquire("a", { ttl, wait: 10_000 });
      await it.acquire("a", { ttl, lease });
      await it.isLocked("a");
      await it.release("a", lease);
      await it.release("a", leaseOf(await waiter));
      await it.alarm();
      const costs = exec.mock.results.map(({ value }) => [value.rowsRead, value.rowsWritten]);
      exec.mockRestore();
      return costs;
    });
  const small = await costAt(100);
  expect(small.length).toBeGreaterThan(10);
  expect(await costAt(100_000)).toEqual(small);
});
