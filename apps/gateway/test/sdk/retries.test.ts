import { type ClientOptions, createClient, QuartersError } from "@quarters/sdk";
import { expect, test, vi } from "vitest";
import { BASE_URL, newTenant, workerFetch } from "../kit.ts";
import { until } from "./network.ts";

const everyone = ["public"];
const schema = [
  {
    name: "Note",
    softDelete: true,
    fields: { n: "integer" },
    permissions: { create: everyone, read: everyone, update: everyone, delete: everyone },
  },
  { name: "Message", fields: { text: "text" }, permissions: { create: everyone } },
];

/** What happens to one request on its way. */
type Mishap = (send: () => Promise<Response>) => Promise<Response>;

const lost: Mishap = async (send) => {
  await (await send()).text();
  throw new TypeError("connection reset");
};
const cut: Mishap = async (send) => {
  await (await send()).text();
  return new Response(new ReadableStream({ pull: (controller) => controller.error(new TypeError("terminated")) }));
};
const badGateway: Mishap = async (send) => {
  await (await send()).text();
  return new Response("<h1>Bad gateway</h1>", { status: 502 });
};
const silent: Mishap = () => new Promise(() => {});
const status =
  (code: number, headers?: Record<string, string>): Mishap =>
  async () =>
    new Response("no", { status: code, headers });

async function setUp(key: "secret" | "publishable" = "secret", options: Partial<ClientOptions> = {}) {
  const tenant = await newTenant(schema);
  const mishaps: Mishap[] = [];
  const fetch = vi.fn((url: string, init: RequestInit) => {
    const send = () => workerFetch(url, init);
    return mishaps.shift()?.(send) ?? send();
  });
  const app = createClient({
    baseUrl: BASE_URL,
    clientKey: tenant.keys[key],
    retry: { baseDelay: 1 },
    fetch,
    ...options,
  });
  await app.auth.me();
  fetch.mockClear();
  return { tenant, app, fetch, mishaps, notes: app.collection("note") };
}

test.each(["secret", "publishable"] as const)("lost answers never double a write with a %s key", async (key) => {
  const { notes, mishaps, tenant } = await setUp(key);
  const unlucky = <Result>(call: () => Promise<Result>) => {
    mishaps.push(lost, cut, badGateway);
    return call();
  };
  const note = await unlucky(() => notes.create({ n: 1 }));
  expect(note).toMatchObject({ n: 1, _version: 1 });
  expect(await unlucky(() => notes.update(note.id, { n: { $inc: 1 } }, { version: 1 }))).toMatchObject({ n: 2 });
  expect(await unlucky(() => notes.upsert({ id: note.id, n: { $inc: 1 } }, { onConflict: "id" }))).toMatchObject({
    n: 3,
  });
  expect(await unlucky(() => notes.delete(note.id))).toEqual({ success: true });
  expect(await unlucky(() => notes.restore(note.id))).toMatchObject({ deleted: false });
  expect(await tenant.admin.all("note")).toMatchObject([{ n: 3, _version: 5 }]);
});

test.each(["secret", "publishable"] as const)("a batch whose answer is lost runs once with a %s key", async (key) => {
  const { app, mishaps, tenant } = await setUp(key);
  mishaps.push(lost);
  const { results } = await app.batch(
    [
      { op: "create", collection: "note", data: { n: 1 } },
      { op: "create", collection: "note", data: { n: "wrong" } },
      { op: "list", collection: "note" },
    ],
    { atomic: false },
  );
  expect(results).toMatchObject([
    { status: 201, body: { n: 1 } },
    { status: 422, body: { status: 422 } },
    { status: 200, body: { data: [{ n: 1 }] } },
  ]);
  expect(await tenant.admin.count("note")).toBe(1);
});

test("a visitor who may not read gets the id, repeated or not", async () => {
  const { app, mishaps, tenant } = await setUp("publishable");
  const first = await app.collection("message").create({ text: "a" });
  mishaps.push(lost);
  const second = await app.collection("message").create({ text: "a" });
  expect(await tenant.admin.all("message", { fields: "id" })).toEqual([first, second]);
});

test("a caller's own key holds across calls", async () => {
  const { notes } = await setUp("publishable");
  const first = await notes.create({ n: 1 }, { idempotencyKey: "order-1" });
  expect(await notes.create({ n: 1 }, { idempotencyKey: "order-1" })).toEqual(first);
  await expect(notes.create({ n: 1 }, { idempotencyKey: "a\nb" })).rejects.toMatchObject({ code: "bad_request" });
});

test.each<[string, Mishap, number, object]>([
  ["a lost answer", lost, 4, { code: "network", status: 0 }],
  ["429", status(429), 4, { status: 429 }],
  ["503", status(503), 4, { status: 503 }],
  ["504", status(504), 4, { status: 504 }],
  ["a long Retry-After", status(429, { "retry-after": "60" }), 1, { problem: { retryAfter: 60 } }],
  ["a far Retry-After date", status(503, { "retry-after": "Fri, 01 Jan 2100 00:00:00 GMT" }), 1, { status: 503 }],
  ["500", status(500), 1, { code: "bad_response", status: 500 }],
  ["a page that is not JSON", status(200), 1, { code: "bad_response" }],
  ["a redirect", status(301), 1, { message: expect.stringContaining("redirect") }],
])("a read that keeps meeting %s ends in a QuartersError", async (_name, mishap, tries, expected) => {
  const { notes, mishaps, fetch } = await setUp();
  mishaps.push(...Array(9).fill(mishap));
  const error = await notes.list().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(QuartersError);
  expect(error).toMatchObject(expected);
  expect(fetch).toHaveBeenCalledTimes(tries);
});

test("a short Retry-After is waited for, and an abort ends the wait", async () => {
  const { notes, mishaps, fetch } = await setUp();
  const timers = vi.spyOn(globalThis, "setTimeout");
  const controller = new AbortController();
  mishaps.push(status(429, { "retry-after": "4" }));
  const call = notes.list({}, { signal: controller.signal });
  await until(() => expect(timers.mock.calls.map(([, delay]) => Math.floor(delay! / 100))).toContain(40));
  timers.mockRestore();
  controller.abort();
  await expect(call).rejects.toMatchObject({ code: "aborted" });
  expect(fetch).toHaveBeenCalledTimes(1);
});

test("a write without an idempotency key is sent once", async () => {
  const { app, mishaps, fetch } = await setUp();
  for (const call of [() => app.client.post("/data/note", {}), () => app.admin.schema.save(schema)]) {
    mishaps.push(lost);
    await expect(call()).rejects.toMatchObject({ code: "network" });
  }
  expect(fetch).toHaveBeenCalledTimes(2);
});

test("a request that hangs times out, and is cancelled", async () => {
  const { notes, mishaps, fetch } = await setUp("secret", { retry: false });
  mishaps.push(silent);
  await expect(notes.list({}, { timeout: 5 })).rejects.toMatchObject({ code: "timeout" });
  expect(fetch.mock.calls.map(([, init]) => init.signal?.aborted)).toEqual([true]);
});
