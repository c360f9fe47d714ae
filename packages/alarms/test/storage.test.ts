import { runInDurableObject } from "cloudflare:test";
import { expect, test, vi } from "vitest";
import { ALARM_LIMITS } from "../src/index.ts";
import { newJobs, PLAIN } from "./support.ts";
import type { Plain } from "./worker.ts";

test("stores, lists, pages and cancels", async () => {
  const jobs = newJobs();
  const date = new Date("2100-01-01T00:00:00.900Z");
  const a = await jobs.stub().schedule(date, "note", { n: 1 }, { id: "a" });
  const b = await jobs.stub().schedule(3600, "note", undefined, { id: "b" });
  const c = await jobs.stub().schedule("0 0 1 1 *", "note", [], { id: "c", timezone: "Asia/Tokyo" });
  const rest = { callback: "note", status: "pending", attempts: 0 };
  expect(a).toEqual({ id: "a", type: "scheduled", payload: { n: 1 }, time: 4102444800, ...rest });
  expect(b).toMatchObject({ type: "delayed", payload: null });
  expect(c).toMatchObject({ type: "cron", cron: "0 0 1 1 *", timezone: "Asia/Tokyo" });
  expect(await jobs.stub().schedule(1, "fail", 2, { id: "a" })).toEqual(a);
  expect(await jobs.stub().getSchedules()).toEqual([a, b, c]);
  expect(await jobs.stub().getSchedules({ after: "a", limit: 1 })).toEqual([b]);
  expect(await jobs.stub().getSchedules({ type: "cron" })).toEqual([c]);
  for (const id of ["b", "c"]) expect(await jobs.stub().cancelSchedule(id)).toBe(true);
  expect(await jobs.alarm()).toBe(date.getTime());
  expect([await jobs.stub().cancelSchedule("a"), await jobs.stub().cancelSchedule("a")]).toEqual([true, false]);
  expect(await jobs.alarm()).toBeNull();
});

test("stores nothing for reads and refusals, and nothing after clear", async () => {
  const jobs = newJobs();
  await jobs.inside(async (it) => {
    expect([await it.getSchedule("a"), await it.getSchedules(), await it.cancelSchedule("a")]) //
      .toEqual([undefined, [], false]);
    for (const name of ["missing", "constructor", "alarm", "clear", "ctx"]) {
      await expect(it.schedule(1, name)).rejects.toThrow(/no callback method/);
    }
    await expect(it.schedule(1, "note", "é".repeat(ALARM_LIMITS.payloadBytes / 2))).rejects.toThrow(/65538 bytes/);
    await expect(it.schedule(1, "note", () => {})).rejects.toThrow(/JSON value/);
    await expect(it.schedule(1, "note", 1, { id: "" })).rejects.toThrow(/1 to 256/);
    await expect(it.getSchedules({ limit: 1001 })).rejects.toThrow(/1 to 1000/);
  });
  expect(await jobs.tables()).toEqual([]);
  await jobs.stub().schedule(60, "note");
  await jobs.stub().clear();
  expect([await jobs.tables(), await jobs.alarm()]).toEqual([[], null]);
  await jobs.stub().schedule(60, "note");
  expect(await jobs.stub().getSchedules()).toHaveLength(1);
});

test("keeps no more than maxSchedules", async () => {
  await runInDurableObject(PLAIN.getByName("full"), async ({ alarms }: Plain) => {
    const { id } = await alarms.schedule(60, "hang");
    await alarms.schedule(60, "hang");
    await expect(alarms.schedule(60, "hang")).rejects.toThrow(/limit of 2 schedules/);
    await alarms.cancelSchedule(id);
    await alarms.schedule(60, "hang");
    expect(await alarms.getSchedules()).toHaveLength(2);
  });
});

test("refuses newer storage, and leaves it untouched", async () => {
  await newJobs().inside(async (it, storage) => {
    await it.schedule(3600, "note", 1, { id: "a" });
    storage.sql.exec("UPDATE _alarms_meta SET format = 2");
    const state = async () => [storage.sql.exec("SELECT * FROM _alarms").toArray(), await storage.getAlarm()];
    const before = await state();
    const tries = [it.schedule(1, "note"), it.getSchedules(), it.cancelSchedule("a"), it.alarm(), it.clear()];
    await Promise.all(tries.map((attempt) => expect(attempt).rejects.toThrow(/format 2/)));
    expect(await state()).toEqual(before);
  });
});

test("reads and writes as many rows with 100,000 waiting as with 100", async () => {
  const costAt = (size: number) =>
    newJobs().inside(async (it, { sql }) => {
      await it.schedule(3600, "note", 0, { id: "z" });
      sql.exec(
        `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
         INSERT INTO _alarms (id, type, callback, time, due, payload)
         SELECT 'n' || i, 'delayed', 'note', 4e12 + i, 4e12 + i, '0' FROM n`,
        size,
      );
      sql.exec("UPDATE _alarms_meta SET count = count + ?", size);
      const exec = vi.spyOn(sql, "exec");
      await it.schedule(60, "note", 0, { id: "a" });
      await it.getSchedule("a");
      await it.getSchedules({ after: "n2", limit: 10 });
      await it.getSchedules({ type: "cron" });
      await it.cancelSchedule("a");
      await it.schedule(0, "note", 0, { id: "b" });
      await it.alarm();
      expect(await it.getSchedule("b")).toBeUndefined();
      const costs = exec.mock.results.map(({ value }) => [value.rowsRead, value.rowsWritten]);
      exec.mockRestore();
      return costs;
    });
  const small = await costAt(100);
  expect(small.length).toBeGreaterThan(10);
  expect(await costAt(100_000)).toEqual(small);
});
