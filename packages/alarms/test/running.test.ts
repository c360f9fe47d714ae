import { runInDurableObject } from "cloudflare:test";
import { expect, test } from "vitest";
import { newJobs, PLAIN, until } from "./support.ts";
import type { Plain } from "./worker.ts";

test("runs each schedule once, in order and not early, then goes idle", async () => {
  const jobs = newJobs();
  const start = Date.now();
  await jobs.inside(async (it) => {
    for (const ms of [300, 100, 200]) await it.schedule(new Date(start + ms), "note", ms);
  });
  await until(async () => expect(await jobs.alarm()).toBeNull());
  await until(() => expect(jobs.calls().map(({ payload }) => payload)).toEqual([100, 200, 300]));
  for (const { at, payload } of jobs.calls()) expect(at).toBeGreaterThanOrEqual(start + Number(payload));
  expect(await jobs.stub().getSchedules()).toEqual([]);
});

test("retries with backoff, and keeps what never succeeds as failed", async () => {
  const jobs = newJobs();
  await jobs.stub().schedule(0, "fail", 2);
  const { id } = await jobs.stub().schedule(0, "fail", 9);
  const failed = { id, status: "failed", attempts: 3, error: "Attempt 3 failed" };
  await until(async () => expect(await jobs.stub().getSchedules()).toMatchObject([failed]));
  const [first = 0, second = 0, third = 0] = jobs.calls().flatMap(({ payload, at }) => (payload === 9 ? at : []));
  expect(second - first).toBeGreaterThanOrEqual(20);
  expect(third - second).toBeGreaterThanOrEqual(40);
  expect([jobs.calls().length, await jobs.alarm()]).toEqual([6, null]);
});

test.each([
  ["No stock", "No stock"],
  [{ toString: 1 }, "The callback threw a value that cannot be read."],
])("a callback that throws %j, which is no Error, fails like any other", async (thrown, error) => {
  const jobs = newJobs();
  await jobs.stub().schedule(0, "raise", thrown);
  await until(async () => expect(await jobs.stub().getSchedules()).toMatchObject([{ status: "failed", error }]));
});

test("hanging callbacks hold up no other", async () => {
  const jobs = newJobs();
  await jobs.inside(async (it) => {
    for (let n = 0; n < 100; n++) await it.schedule(0, "hang");
  });
  await until(() => expect(jobs.calls()).toHaveLength(100));
  await jobs.stub().schedule(0, "note", "through");
  await until(() => expect(jobs.calls().at(-1)?.payload).toBe("through"));
  expect(await jobs.stub().getSchedules({ limit: 200 })).toHaveLength(100);
  await jobs.stub().clear();
});

test("a slow callback is not started again while it runs", { tags: "slow" }, async () => {
  const jobs = newJobs();
  await jobs.stub().schedule(0, "slow", 2600);
  await until(async () => expect(await jobs.stub().getSchedules()).toEqual([]));
  expect(jobs.calls()).toMatchObject([{ schedule: { attempts: 1 } }]);
});

test("a callback that outlasts the timeout fails", async () => {
  const stub = PLAIN.getByName("timeout");
  await runInDurableObject(stub, ({ alarms }: Plain) => alarms.schedule(0, "hang"));
  const list = () => runInDurableObject(stub, ({ alarms }: Plain) => alarms.getSchedules());
  const error = "The callback took more than 50 ms.";
  await until(async () => expect(await list()).toMatchObject([{ status: "failed", error }]));
});

test("the end of a cancelled callback leaves a new schedule with its id alone", async () => {
  const jobs = newJobs();
  await jobs.stub().schedule(0, "slow", 1000, { id: "a" });
  await until(async () => expect(await jobs.stub().getSchedule("a")).toMatchObject({ attempts: 1 }));
  await jobs.stub().cancelSchedule("a");
  const next = await jobs.stub().schedule(3600, "note", 1, { id: "a" });
  await until(() => expect(jobs.calls()).toHaveLength(1));
  expect(await jobs.stub().getSchedule("a")).toEqual(next);
});

test("a cron repeats", async () => {
  const jobs = newJobs();
  await jobs.stub().schedule("* * * * * *", "note");
  await until(() => expect(jobs.calls().length).toBeGreaterThanOrEqual(2));
  await jobs.stub().clear();
  expect(new Set(jobs.calls().map(({ schedule }) => schedule.time)).size).toBe(jobs.calls().length);
});

test.each([
  { failures: 0, starts: 1, error: undefined },
  { failures: 9, starts: 3, error: "Attempt 3 failed" },
])("a cron that missed ten times runs once and goes on, after $failures failures", async (scenario) => {
  const jobs = newJobs();
  const before = await jobs.stub().schedule("0 0 1 1 *", "fail", scenario.failures);
  await jobs.inside(async (_, storage) => {
    storage.sql.exec("UPDATE _alarms SET time = ?1, due = ?1", Date.now() - 10 * 365 * 86_400_000);
    await storage.setAlarm(Date.now());
  });
  await until(async () =>
    expect(await jobs.stub().getSchedule(before.id)).toEqual({ ...before, error: scenario.error }),
  );
  expect([jobs.calls().length, await jobs.alarm()]).toEqual([scenario.starts, before.time * 1000]);
});
