import { runInDurableObject } from "cloudflare:test";
import { createClient } from "@quarters/sdk";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test, vi } from "vitest";
import { BASE_URL, newTenant, type TestTenant, workerFetch } from "../kit.ts";
import { alarmOf, crash, inside, objectsOf, receivers, until } from "./kit.ts";

const NOTE = { name: "Note", softDelete: true, fields: { n: { type: "integer", min: 0 }, text: { type: "text" } } };
const SCHEMA = { entities: [NOTE, { name: "Tag", fields: { n: { type: "integer" } } }] };
const numbers = (count: number) => Array.from({ length: count }, (_, n) => n);
const numbersIn = (bodies: any[]) => bodies.map(({ data }) => data.record.n);
const write = ({ admin }: TestTenant, count: number) =>
  admin.createMany(
    "note",
    numbers(count).map((n) => ({ n })),
  );
const isIdle = (tenant: TestTenant) => until(async () => expect(await alarmOf(tenant.object())).toBeNull());

async function setUp(options?: object, schema: object = SCHEMA) {
  const [tenant, listen] = [await newTenant(schema), receivers()];
  return { tenant, admin: tenant.admin, listen, endpoint: await listen(tenant, options) };
}

test("each change arrives in order, signed to Standard Webhooks", async () => {
  const { tenant, admin, endpoint } = await setUp();
  const created = await admin.post("/data/note", { id: "a", text: 'тест "😀"\n' });
  const updated = await admin.patch("/data/note/a", { n: 1 });
  await admin.del("/data/note/a");
  await admin.post("/data/note/a/restore");
  const bodies = await endpoint.arrived(4);
  expect(bodies.map(({ type }) => type)).toEqual(["note.create", "note.update", "note.delete", "note.create"]);
  const data = { seq: expect.any(Number), recordId: "a", record: created };
  expect(bodies[0]).toEqual({ type: "note.create", timestamp: expect.any(String), data });
  // The change is logged after the record is stamped, and the clock may tick between the two.
  const times = [created.created_at, bodies[0].timestamp, updated.updated_at];
  expect(times).toEqual(times.toSorted());
  expect(bodies[1].data.record).toEqual(updated);
  const verifier = new Webhook(endpoint.secret);
  for (const { text, headers, body } of endpoint.accepted) {
    expect(verifier.verify(text, headers)).toEqual(body);
    expect(() => verifier.verify(`${text} `, headers)).toThrow();
  }
  await isIdle(tenant);
});

test("filters select, and the receiver reads the new value back; a rolled-back write sends nothing", async () => {
  const { admin, endpoint } = await setUp({ collections: ["note"], events: ["update"] });
  const read: number[] = [];
  endpoint.onRequest = async () => read.push((await admin.get("/data/note/a")).n);
  await admin.post("/data/note", { id: "a", n: 1 });
  await admin.post("/data/tag", { id: "a" });
  await admin.patch("/data/tag/a", { n: 2 });
  const operations = [3, -1].map((n) => ({ op: "update", collection: "note", id: "a", data: { n } }));
  await admin.fails(422, "POST", "/batch", { operations });
  await admin.patch("/data/note/a", { n: 4 });
  expect([numbersIn(await endpoint.arrived(1)), read]).toEqual([[4], [4]]);
});

test("a write that no endpoint wants sets no alarm, and hides no later one", async () => {
  const { tenant, admin, endpoint } = await setUp({ collections: ["tag"] });
  const set = await inside(tenant.object(), ({ storage }) => vi.spyOn(storage, "setAlarm"));
  await write(tenant, 3);
  expect(set).not.toHaveBeenCalled();
  await admin.post("/data/tag", { n: 1 });
  expect(set).toHaveBeenCalled();
  set.mockRestore();
  await write(tenant, 3);
  await endpoint.arrived(1);
  await isIdle(tenant);
  await crash(tenant.object());
  await write(tenant, 2500);
  await admin.post("/data/tag", { n: 2 });
  expect(numbersIn(await endpoint.arrived(2))).toEqual([1, 2]);
  await isIdle(tenant);
});

test("hidden and password fields are left out, also across a rename while a backlog waits", {
  tags: "slow",
}, async () => {
  const text = { type: "text" };
  const entity = (fields: object, hidden: string[]) => ({
    name: "Note",
    fields: { n: { type: "integer" }, password: text, ...fields },
    fieldPermissions: Object.fromEntries(hidden.map((name) => [name, { read: ["hr"] }])),
  });
  const { tenant, admin, endpoint } = await setUp({}, { entities: [entity({ pay: text, memo: text }, ["pay"])] });
  endpoint.status = 503;
  await write(tenant, 100);
  await admin.post("/data/note", { id: "a", n: 100, password: "secret-word", pay: "secret-pay", memo: "secret-memo" });
  await admin.patch("/data/note/a", { n: 101, password: "secret-other" });
  const renames = [
    { type: "renameField", from: "pay", to: "wage" },
    { type: "renameField", from: "memo", to: "remark" },
  ];
  await admin.put("/admin/schema", {
    entities: [
      { ...entity({ wage: text, remark: text }, ["wage", "remark"]), migrations: [{ version: 1, changes: renames }] },
    ],
  });
  await admin.del("/data/note/a");
  await crash(tenant.object());
  endpoint.status = 200;
  const records = (await endpoint.arrived(103)).slice(100).map(({ data }) => data.record);
  expect(records.map(({ n }) => n)).toEqual([100, 101, 101]);
  expect(JSON.stringify(records)).not.toMatch(/secret|password|pay|wage|memo|remark/);
});

test("a dead endpoint delays no other, and its backlog, larger than the window, follows in order", {
  tags: "slow",
}, async () => {
  const { tenant, listen, endpoint: dead } = await setUp();
  const alive = await listen(tenant);
  dead.status = 500;
  await write(tenant, 230);
  expect(numbersIn(await alive.arrived(230))).toEqual(numbers(230));
  expect(new Set(numbersIn(dead.attempts.map(({ body }) => body)))).toEqual(new Set([0]));
  const log = await dead.log("?limit=1000");
  expect(log).toHaveLength(100);
  expect(log.at(-1)).toMatchObject({ status: "pending", responseStatus: 500 });
  dead.status = 200;
  expect(numbersIn(await dead.arrived(230))).toEqual(numbers(230));
  await isIdle(tenant);
});

test.each(["before", "after"])("a crash just %s the hand-over loses nothing", { tags: "slow" }, async (when) => {
  const { tenant, endpoint } = await setUp();
  const { proxy } = await objectsOf(tenant);
  const prototype = await runInDurableObject(proxy(), (object) => Object.getPrototypeOf(Object.getPrototypeOf(object)));
  const { enqueue } = prototype;
  const spy = vi.spyOn(prototype, "enqueue").mockImplementationOnce(async function (this: unknown, messages) {
    if (when === "after") await enqueue.call(this, messages);
    await crash(tenant.object());
  });
  onTestFinished(() => spy.mockRestore());
  await write(tenant, 5);
  expect(numbersIn(await endpoint.arrived(5))).toEqual(numbers(5));
  expect(spy).toHaveBeenCalled();
  await until(async () => expect(await endpoint.log()).toMatchObject(Array(5).fill({ status: "delivered" })));
});

test("both objects crash after every write, and nothing is lost", async () => {
  const { tenant, admin, endpoint } = await setUp();
  const { proxy } = await objectsOf(tenant);
  for (const n of numbers(5)) {
    await admin.post("/data/note", { n });
    await crash(tenant.object());
    await crash(proxy());
  }
  expect(numbersIn(await endpoint.arrived(5))).toEqual(numbers(5));
});

test("a delivery is retried for more than a day, then fails and can be sent again", async () => {
  const { tenant, admin, endpoint } = await setUp();
  const { proxy } = await objectsOf(tenant);
  endpoint.status = 404;
  await write(tenant, 1);
  await until(() => expect(endpoint.attempts).not.toEqual([]));
  const reqId = endpoint.attempts[0]!.headers["webhook-id"]!;
  const [now, clock] = [Date.now, { ahead: 0 }];
  const spy = vi.spyOn(Date, "now").mockImplementation(() => now() + clock.ahead);
  onTestFinished(() => spy.mockRestore());
  await until(async () => {
    for (let [queued] = await proxy().inspect([reqId]); queued; [queued] = await proxy().inspect([reqId])) {
      clock.ahead += Math.max(0, (queued.nextAttemptAt ?? 0) - Date.now());
      await runInDurableObject(proxy(), (object) => object.alarm());
    }
    expect(await endpoint.log()).toMatchObject([{ status: "failed", responseStatus: 404 }]);
  });
  const { attempts } = endpoint;
  const last = attempts.at(-1)!;
  expect(new Webhook(endpoint.secret).verify(last.text, last.headers)).toEqual(last.body);
  expect(last.at - attempts[0]!.at).toBeGreaterThan(86_400_000);
  spy.mockRestore();
  endpoint.status = 200;
  await admin.post(`${endpoint.path}/deliveries/${reqId}/redeliver`);
  await endpoint.arrived(1);
  await until(async () => expect(await endpoint.log()).toMatchObject([{ attempts: attempts.length }]));
});

test("the SDK lists webhooks without secrets, pages the log, redelivers and deletes", async () => {
  const { tenant, endpoint } = await setUp({ collections: ["note"] });
  const fetch = (url: string, init: RequestInit) => workerFetch(url, { ...init, signal: undefined });
  const { webhooks } = createClient({ baseUrl: BASE_URL, clientKey: tenant.keys.secret, fetch }).admin;
  const { id, url } = endpoint;
  const shown = { id, url, collections: ["note"], events: null, created_at: expect.any(String) };
  expect([await webhooks.list(), await webhooks.get(id)]).toEqual([{ data: [shown] }, shown]);
  await write(tenant, 3);
  const delivered = { status: "delivered", attempts: 1, responseStatus: 200, error: null, type: "note.create" };
  await until(async () => expect(await endpoint.log()).toMatchObject(Array(3).fill(delivered)));
  await crash(tenant.object());
  const first = await webhooks.deliveries(id, { limit: 2 });
  const second = await webhooks.deliveries(id, { limit: 2, cursor: first.next });
  const sent = endpoint.accepted.map(({ headers }) => headers["webhook-id"]!);
  expect([...first.data, ...second.data].map((delivery) => delivery.id)).toEqual([...sent].reverse());
  expect(second.next).toBeNull();

  endpoint.status = 503;
  await webhooks.redeliver(id, sent[0]!);
  await expect(webhooks.redeliver(id, sent[0]!)).rejects.toMatchObject({ code: "conflict" });
  await expect(webhooks.redeliver(id, "msg_none")).rejects.toMatchObject({ code: "not_found" });
  const again = { text: endpoint.accepted[0]!.text, headers: { "webhook-id": sent[0] } };
  await until(() => expect(endpoint.attempts[3]).toMatchObject(again));

  await webhooks.delete(id);
  expect(await (await objectsOf(tenant)).proxy().inspect(sent)).toEqual([]);
  await expect(webhooks.deliveries(id)).rejects.toMatchObject({ code: "not_found" });
  await write(tenant, 1);
  expect(await alarmOf(tenant.object())).toBeNull();
  expect(await webhooks.create({ url })).toMatchObject({ url, secret: expect.stringMatching(/^whsec_/) });
});

test("bad webhooks are refused by field, and only an admin manages them", async () => {
  const { tenant, admin, endpoint } = await setUp();
  const { url } = endpoint;
  // Nothing is written to this tenant, so nothing could be sent. Only 127.0.0.1 is allowed here.
  for (const [body, field] of [
    [{ url: "http://localhost/" }, "url"],
    [{ url: "http://127.0.0.2/" }, "url"],
    [{ url: "http://[::1]/" }, "url"],
    [{ url: "ftp://example.com/" }, "url"],
    [{ url, collections: ["notes"] }, "collections.0"],
    [{ url, events: ["insert"] }, "events.0"],
  ] as const) {
    expect((await admin.fails(422, "POST", "/admin/webhooks", body)).errors).toMatchObject([{ field }]);
  }
  const user = await tenant.user("ann", { role: "admin" });
  await user.fails(403, "POST", "/admin/webhooks", { url });
  await user.fails(403, "GET", `${endpoint.path}/deliveries`);
  await (await newTenant()).admin.fails(404, "DELETE", endpoint.path);
  for (const _ of numbers(49)) await admin.post("/admin/webhooks", { url });
  await admin.fails(413, "POST", "/admin/webhooks", { url });
});
