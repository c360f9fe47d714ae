import { abortAllDurableObjects, evictDurableObject } from "cloudflare:test";
import { describe, expect, test } from "vitest";
import { newJobs, until } from "./support.ts";

describe.each([
  ["eviction", (stub: DurableObjectStub) => evictDurableObject(stub)],
  ["an abort", () => abortAllDurableObjects()],
])("with %s after every step", (_, restart) => {
  test("schedules are kept, cancelled, retried and run", async () => {
    const jobs = newJobs();
    const step = async <T>(act: (stub: ReturnType<typeof jobs.stub>) => Promise<T>): Promise<T> => {
      const stub = jobs.stub();
      const result = await act(stub);
      await restart(stub);
      return result;
    };
    const later = await step((stub) => stub.schedule(3600, "note", "later"));
    expect(await step((stub) => stub.getSchedule(later.id))).toEqual(later);
    await step((stub) => stub.schedule(0.5, "note", "soon"));
    await until(() => expect(jobs.calls()).toMatchObject([{ payload: "soon" }]));
    await until(async () => expect(await jobs.stub().getSchedules()).toEqual([later]));
    expect(await step((stub) => stub.cancelSchedule(later.id))).toBe(true);
    await step((stub) => stub.schedule(0, "fail", 9));
    await until(async () => {
      expect(await step((stub) => stub.getSchedules())).toMatchObject([{ status: "failed", attempts: 3 }]);
    });
    expect(jobs.calls().length).toBeLessThanOrEqual(4);
    await step((stub) => stub.clear());
    expect([await jobs.tables(), await jobs.alarm()]).toEqual([[], null]);
  });
});

test("a callback that an abort cut off is run again", async () => {
  const jobs = newJobs();
  await jobs.stub().schedule(0, "hang");
  await until(() => expect(jobs.calls()).toHaveLength(1));
  await abortAllDurableObjects();
  await until(() => expect(jobs.calls().map(({ schedule }) => schedule.attempts)).toEqual([1, 2]));
  await until(async () => expect(await jobs.stub().getSchedules()).toEqual([]));
});

test("a callback that crashes the object uses up its attempts, and the others still run", {
  tags: "slow",
}, async () => {
  const jobs = newJobs();
  const time = new Date(Date.now() + 1000);
  await jobs.inside(async (it) => {
    await it.schedule(time, "crash", "crash");
    for (let n = 0; n < 20; n++) await it.schedule(time, "note", n);
  });
  const failed = { callback: "crash", status: "failed", attempts: 3, error: expect.stringMatching(/stopped/) };
  await until(async () => expect(await jobs.stub().getSchedules()).toMatchObject([failed]));
  const payloads = jobs.calls().map(({ payload }) => payload);
  expect(new Set(payloads).size).toBe(21);
  expect(payloads.filter((payload) => payload === "crash")).toHaveLength(3);
});
