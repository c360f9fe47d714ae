import { runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { createClient } from "@quarters/sdk";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BASE_URL, workerFetch } from "../kit.ts";
import { connect } from "../realtime/socket.ts";
import { PATIENCE, stubFetch, tenantRunning, tenantWith } from "./kit.ts";

const MARK = `export function mark({ db, input }) { db.create("marks", { data: input }); }`;
const UNLESS_FAILING = `if (ctx.input.fail) throw new Error("Undone");`;

describe("after commit", () => {
  test("a fetch is sent with its id, is retried, and has its outcome told", async () => {
    const sent: unknown[] = [];
    stubFetch(async (request) => {
      sent.push([request.method, request.url, request.headers.get("idempotency-key"), await request.text()]);
      return new Response("Thanks", { status: sent.length === 1 ? 503 : 201, headers: { "x-receipt": "7" } });
    });
    const { admin, marked } = await tenantRunning(
      `const init = { method: "post", body: ctx.input.body, retryDelay: 1 };
      const id = ctx.fetch("https://shop.example.com/orders", init, "mark"); ${UNLESS_FAILING} return id;`,
      MARK,
    );
    await admin.fails(422, "POST", "/routes/run", { body: "undone", fail: true });
    const reqId = await admin.post("/routes/run", { body: "kept" });
    expect(await marked(1)).toMatchObject([
      { reqId, response: { status: 201, body: "Thanks", headers: { "x-receipt": "7" } } },
    ]);
    expect(sent).toEqual(Array(2).fill(["POST", "https://shop.example.com/orders", reqId, "kept"]));
  });

  test("a fetch that fails tells its callback, or else the log", async () => {
    stubFetch(() => Promise.reject(new Error("No route to host")));
    const { admin, marked, logs } = await tenantRunning(
      `for (const callback of ["mark", undefined]) ctx.fetch("https://shop.example.com/", { maxRetries: 0 }, callback);`,
      MARK,
    );
    await admin.post("/routes/run");
    expect(await marked(1)).toEqual([{ reqId: expect.any(String), error: expect.any(String) }]);
    await expect.poll(() => logs(), PATIENCE).toMatchObject([{ level: "warn", source: "fetch" }]);
  });

  test("a schedule is kept", async () => {
    const { admin, marked, idle } = await tenantRunning(
      `const id = ctx.schedule(ctx.input.when, "mark", ctx.input); ${UNLESS_FAILING} return id;`,
      MARK,
    );
    await admin.fails(422, "POST", "/routes/run", { when: 3600, fail: true });
    const id = await admin.post("/routes/run", { when: 3600 });
    await admin.post("/routes/run", { when: 0 });
    expect(await marked(1)).toEqual([{ when: 0 }]);
    await idle();
    await expect.poll(async () => (await admin.get("/admin/schedules")).data, PATIENCE).toMatchObject([{ id }]);
  });

  test("a message is published", async () => {
    const { admin } = await tenantRunning(`ctx.publish("news", ctx.input); ${UNLESS_FAILING}`);
    const socket = await connect(admin);
    await socket.join("news");
    await admin.fails(422, "POST", "/routes/run", { fail: true });
    await admin.post("/routes/run", { fail: false });
    expect(await socket.next()).toMatchObject({ type: "message", data: { fail: false } });
    expect(await socket.drain()).toEqual([]);
  });

  test.each([
    ['ctx.fetch("not a URL")', /URL/],
    ['ctx.fetch("https://shop.example.com/", {}, "absent")', /absent/],
    ['ctx.fetch("https://shop.example.com/", { body: "with a GET" })', /GET/],
    ['ctx.schedule("soon", "run")', /soon/],
    ['ctx.publish("", 1)', /channel/],
  ])("%s is refused at once", async (call, detail) => {
    stubFetch(() => new Response());
    const { admin } = await tenantRunning(call);
    expect((await admin.fails(422, "POST", "/routes/run")).detail).toMatch(detail);
  });

  test("a callback that is told twice acts once", async () => {
    const { object, marks, evict } = await tenantWith(MARK);
    for (let round = 0; round < 2; round++) {
      await runInDurableObject(object(), async (tenant: any) => {
        const call = { epoch: tenant.epoch(), function: "mark" };
        await tenant.onSchedule({ ...call, input: '"scheduled"' }, "s");
        await tenant.onFetch({ reqId: "f", error: new Error("Lost"), meta: call });
      });
      await evict();
    }
    expect(await marks()).toEqual(["scheduled", { reqId: "f", error: "Lost" }]);
  });
});

describe("after-hooks", () => {
  const source = `export function after({ db, record }) {
    db.create("marks", { data: record.id });
    if (record.title === "waits" && !db.get("notes", "go")) throw new Error("Not yet");
  }`;
  const setUp = () => tenantWith(source, { hooks: { afterCreate: "after" } });

  test("are retried across an eviction, hold up no other, and write once", async () => {
    const { admin, marked, marks, evict, idle } = await setUp();
    await admin.createMany("notes", [{ id: "a", title: "waits" }, { id: "b" }]);
    expect(await marked(1)).toEqual(["b"]);
    const task = { kind: "hook", target: "after", status: "pending", error: "Not yet" };
    expect((await admin.get("/admin/tasks")).data).toMatchObject([task]);
    await evict();
    await admin.post("/data/notes", { id: "go" });
    await idle();
    expect((await marks()).sort()).toEqual(["a", "b", "go"]);
  });

  test("that keep failing are kept and shown, and can be retried or dropped", async () => {
    const { admin, keys, object, idle, marks, visitor } = await setUp();
    const { tasks, logs } = createClient({ baseUrl: BASE_URL, clientKey: keys.secret, fetch: workerFetch }).admin;
    await admin.createMany(
      "notes",
      ["a", "b"].map((id) => ({ id, title: "waits" })),
    );
    const [now, clock] = [Date.now.bind(Date), vi.spyOn(Date, "now")];
    onTestFinished(() => clock.mockRestore());
    let ahead = 0;
    clock.mockImplementation(() => now() + ahead);
    await vi.waitFor(async () => {
      ahead += 20_000;
      await runInDurableObject(object(), (tenant: any) => tenant.alarm());
      expect((await tasks.list({ status: "failed" })).data).toMatchObject([{ attempts: 6 }, { attempts: 6 }]);
    }, PATIENCE);
    clock.mockRestore();
    expect((await logs.list({ source: "after", limit: 1 })).data).toMatchObject([{ message: "Not yet" }]);
    await visitor.fails(403, "GET", "/admin/tasks");

    const [b, a] = (await tasks.list()).data;
    await admin.post("/data/notes", { id: "go" });
    await tasks.retry(a!.id);
    await tasks.delete(b!.id);
    await idle();
    expect((await marks()).sort()).toEqual(["a", "go"]);
    await expect(tasks.retry(b!.id)).rejects.toMatchObject({ code: "not_found" });
  });

  test("do not run for a write that was undone", async () => {
    const { admin, idle, marks } = await setUp();
    const operations = Array(2).fill({ op: "create", collection: "notes", data: { id: "a" } });
    await admin.fails(409, "POST", "/batch", { operations });
    await idle();
    expect(await marks()).toEqual([]);
  });

  test("that set each other off come to an end", async () => {
    const { admin } = await tenantWith(`export function again({ db }) { db.create("notes", {}); }`, {
      hooks: { afterCreate: "again" },
    });
    await admin.post("/data/notes", {});
    await expect.poll(async () => (await admin.get("/admin/tasks")).data[0].error, PATIENCE).toMatch(/8 times/);
    expect(await admin.count("notes")).toBe(8);
  });
});

describe("schedules", () => {
  test("are made, paged, read and cancelled", async () => {
    const { keys, visitor } = await tenantWith(MARK);
    const { schedules } = createClient({ baseUrl: BASE_URL, clientKey: keys.secret, fetch: workerFetch }).admin;
    const made = [];
    for (const when of ["2140-01-01T00:00:00Z", 3600, "0 6 1 1 *"]) {
      made.push(await schedules.create({ when, callback: "mark", payload: { when } }));
    }
    expect(made).toMatchObject([
      { type: "scheduled", callback: "mark", time: Date.UTC(2140, 0) / 1000 },
      { type: "delayed", payload: { when: 3600 } },
      { type: "cron" },
    ]);
    const first = await schedules.list({ limit: 2 });
    const second = await schedules.list({ limit: 2, cursor: first.next });
    expect([first.data.length, second.data.length, second.next]).toEqual([2, 1, null]);
    const { id } = made[0]!;
    expect(await schedules.get(id)).toEqual(made[0]);
    expect([await schedules.delete(id), await schedules.delete(id)]).toEqual([{ success: true }, { success: false }]);
    await expect(schedules.get(id)).rejects.toMatchObject({ code: "not_found" });
    await visitor.fails(403, "GET", "/admin/schedules");
  });

  test("a cron runs again and again", { tags: "slow" }, async () => {
    const { admin, marked } = await tenantWith(MARK);
    const { id } = await admin.post("/admin/schedules", { when: "* * * * * *", callback: "mark", payload: "tick" });
    onTestFinished(() => admin.del(`/admin/schedules/${id}`));
    expect((await marked(2)).slice(0, 2)).toEqual(["tick", "tick"]);
  });

  test("a cron's run acts once, though a retry has moved its time", async () => {
    const { id, object, marks } = await tenantWith(MARK);
    const epoch = await object().epoch();
    const call = { objectId: object().id.toString(), epoch, function: "mark", input: "1" };
    await runInDurableObject(env.ALARM.getByName(`${id}/main/${epoch}`), async (alarms: any) => {
      for (const time of [1, 2]) await alarms.callFunction(call, { id: "s", type: "cron", cron: "0 0 29 2 *", time });
    });
    expect(await marks()).toEqual([1]);
  });

  test.each([
    [422, { when: "soon", callback: "mark" }],
    [422, { when: 1, callback: "absent" }],
    [422, { when: "0 6 * * *", callback: "mark", timezone: "Moon/Base" }],
    [422, { callback: "mark" }],
    [413, { when: 1, callback: "mark", payload: "x".repeat(600_000) }],
  ])("refuse bad input with %i (case %#)", async (status, body) => {
    const { admin } = await tenantWith(MARK);
    await admin.fails(status, "POST", "/admin/schedules", body);
    expect((await admin.get("/admin/schedules")).data).toEqual([]);
  });
});
