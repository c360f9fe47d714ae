import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { type Caller, ids, newTenant, type TestTenant } from "../kit.ts";
import { runSql } from "../queries/meter.ts";

const everyone = { create: ["public"], read: ["public"], update: ["public"], delete: ["public"] };
const create = (data: unknown, collection = "item") => ({ op: "create", collection, data });
const statuses = ({ results }: any) => results.map(({ status }: any) => status);
let tenant: TestTenant;
let admin: Caller;

beforeEach(async () => {
  const fields = { text: { type: "text" }, n: { type: "integer", min: 0 }, box: { type: "reference", entity: "Box" } };
  tenant = await newTenant([
    { name: "Item", fields, softDelete: true, permissions: everyone },
    { name: "Box", fields: { name: { type: "text", searchable: true } } },
  ]);
  admin = tenant.admin;
});

describe("a batch", () => {
  test("runs every kind of operation in order", async () => {
    const on = { collection: "item", id: 7 };
    const answer = await admin.post("/batch", {
      operations: [
        { op: "create", ...on, data: { n: 1 } },
        { op: "update", ...on, data: { n: { $inc: 1 } }, version: 1 },
        { op: "create", ...on, data: { n: { $inc: 1 } }, onConflict: "id" },
        { op: "delete", ...on },
        { op: "list", collection: "item" },
        { op: "restore", ...on },
        { op: "get", ...on, query: { fields: "n" } },
        { op: "aggregate", collection: "item", query: { select: { total: { sum: "n" } } } },
      ],
    });
    expect(statuses(answer)).toEqual([201, 200, 200, 200, 200, 200, 200, 200]);
    expect(answer.results.slice(4).map(({ body }: any) => body)).toMatchObject([
      { data: [] },
      { n: 3 },
      { id: "7", n: 3 },
      { data: [{ total: 3 }] },
    ]);
  });

  test.each<[unknown, number]>([
    [create({ n: -1 }), 422],
    [create({ box: "nowhere" }), 422],
    [{ ...create([]), id: "a" }, 422],
    [create({}, "nope"), 404],
    [{ op: "delete", collection: "item", query: { where: {} } }, 400],
    [{ op: "update", collection: "box", id: "b", data: {}, version: 9 }, 412],
    [null, 400],
  ])("with %j is undone whole, unless it is not atomic", async (faulty, status) => {
    const operations = [create({ id: "b", name: "crate" }, "box"), faulty, create({})];
    const { seq } = await admin.query("box");
    expect((await admin.fails(status, "POST", "/batch", { operations })).index).toBe(1);
    expect(await admin.query("box", { search: "crate" })).toEqual({ data: [], next: null, seq });
    expect(statuses(await admin.post("/batch", { operations, atomic: false }))).toEqual([201, status, 201]);
    expect(await admin.count("item")).toBe(1);
  });

  test("may point at a record that it creates later", async () => {
    await admin.post("/batch", { operations: [create({ id: "i", box: "b" }), create({ id: "b" }, "box")] });
    expect(ids(await admin.query("item", { where: { box: "b" } }))).toEqual(["i"]);
  });
});

describe("an idempotency key", () => {
  const key = { "idempotency-key": "k" };

  test("gives the first answer again, also after a restart", async () => {
    const first = await admin.send("POST", "/data/item", { n: 1 }, key);
    await admin.patch(`/data/item/${first.body.id}`, { n: 2 });
    await tenant.evict();
    const again = await admin.send("POST", "/data/item", { n: 1 }, key);
    expect([again.status, again.text, again.headers.get("etag")]).toEqual([201, first.text, '"1"']);
    await admin.fails(409, "POST", "/data/item", { n: 2 }, key);
    await admin.fails(409, "POST", "/data/box", { n: 1 }, key);
    expect(await admin.count("item")).toBe(1);
  });

  test("makes concurrent increments and repeated deletes count once", async () => {
    await admin.post("/data/item", { id: "i" });
    await Promise.all([1, 2, 3].map(() => admin.patch("/data/item/i", { n: { $inc: 1 } }, key)));
    expect((await admin.get("/data/item/i")).n).toBe(1);
    for (const _ of [1, 2]) await admin.del("/data/item/i", undefined, { "idempotency-key": "d" });
  });

  test("is private to its caller, and a visitor's repeat gets only the id", async () => {
    const callers = [admin, await tenant.user("ann"), await tenant.user("bob"), tenant.visitor];
    const send = () => Promise.all(callers.map((one) => one.post("/data/item", { text: "mine" }, key)));
    const first = await send();
    expect(await send()).toEqual([...first.slice(0, 3), { id: first[3].id }]);
    expect(await admin.count("item")).toBe(4);
  });

  test("that opens with a time, as the SDK's do, is told from its neighbours and kept private", async () => {
    const [ann, bob] = [await tenant.user("ann"), await tenant.user("bob")];
    const send = (who: typeof ann, end: string) =>
      who.post("/data/item", {}, { "idempotency-key": `~mjf0k2a1~${end}` });
    const first = await send(ann, "a");
    await Promise.all([send(ann, "b"), send(bob, "a")]);
    expect([await send(ann, "a"), await admin.count("item")]).toEqual([first, 3]);
  });

  test("on a visitor's batch repeats only statuses and ids", async () => {
    const batch = { operations: [create({ id: "i", text: "mine" }), { op: "list", collection: "item" }] };
    await tenant.visitor.post("/batch", batch, key);
    expect((await tenant.visitor.post("/batch", batch, key)).results).toEqual([
      { status: 201, body: { id: "i" } },
      { status: 200, body: null },
    ]);
  });

  test("is not kept by a write that failed or was undone", async () => {
    await admin.fails(422, "POST", "/data/item", { n: -1 }, key);
    await admin.fails(404, "POST", "/batch", {
      operations: [{ ...create({ n: 5 }), idempotencyKey: "k" }, create({}, "nope")],
    });
    expect((await admin.post("/data/item", { n: 1 }, key)).n).toBe(1);
  });

  test("repeats an answer of several megabytes exactly", async () => {
    const batch = { operations: ["", "a", "ab", "語"].map((start) => create({ text: start + "😀".repeat(250_000) })) };
    const [first, again] = [
      await admin.send("POST", "/batch", batch, key),
      await admin.send("POST", "/batch", batch, key),
    ];
    expect([first.status, again.text === first.text, await admin.count("item")]).toEqual([200, true, 4]);
  });

  test("lasts a day, and is cleared after two", async () => {
    onTestFinished(() => void vi.useRealTimers());
    const start = Date.now();
    const at = (hours: number, headers = key) => {
      vi.setSystemTime(start + hours * 3_600_000);
      return admin.post("/data/item", {}, headers);
    };
    const { id } = await at(0);
    expect((await at(24)).id).toBe(id);
    expect((await at(48)).id).not.toBe(id);
    expect(await runSql(tenant, "SELECT count(*) AS kept FROM _idempotency")).toEqual([{ kept: 1 }]);
  });
});
