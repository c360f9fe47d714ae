import type { ClientOptions } from "@quarters/sdk";
import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { connect } from "./network.ts";

const everyone = ["public"];
const permissions = { create: everyone, read: everyone, update: everyone };
const schema = [{ name: "Note", fields: { n: "integer", text: "text" }, permissions }];

const times = <Result>(length: number, call: (at: number) => Promise<Result>) =>
  Promise.all(Array.from({ length }, (_, at) => call(at)));

async function setUp(key: "secret" | "publishable" = "secret", options: Partial<ClientOptions> = {}) {
  const tenant = await newTenant(schema);
  const { app, network } = connect({ clientKey: tenant.keys[key], ...options });
  await app.collection("note").create({ id: "one", n: 1 });
  network.requests.length = 0;
  /** The number of calls in each request. */
  const sizes = () =>
    network.requests.map(({ path, init }) => (path === "/batch" ? JSON.parse(String(init.body)).operations.length : 1));
  return { tenant, app, network, sizes, notes: app.collection("note") };
}

test("calls of one tick share a request, in order, each with its own result", async () => {
  const { notes, sizes } = await setUp();
  const data = { n: 2 };
  const calls = [
    notes.create(data),
    notes.create({ n: "wrong" }),
    notes.update("one", { n: { $inc: 4 } }, { version: 1 }),
    notes.update("one", { n: 0 }, { version: 1 }),
    notes.get("one", { fields: ["n"] }),
    notes.get("none"),
    notes.count(),
  ];
  data.n = 99;
  expect(await Promise.allSettled(calls)).toMatchObject([
    { value: { n: 2 } },
    { reason: { code: "invalid", errors: [{ field: "n" }] } },
    { value: { n: 5 } },
    { reason: { code: "version_mismatch" } },
    { value: { n: 5 } },
    { reason: { code: "not_found" } },
    { value: 2 },
  ]);
  expect(sizes()).toEqual([7]);
});

test("a lone call is a REST request, sent before any timer", async () => {
  const { notes, network } = await setUp();
  const sent = new Promise((resolve) => setTimeout(() => resolve(network.count("/data/note/one"))));
  await notes.get("one");
  expect(await sent).toBe(1);
});

test("a call with a fence travels alone, and an aborted one not at all", async () => {
  const { notes, network, sizes, tenant } = await setUp();
  const controller = new AbortController();
  const calls = [
    notes.update("one", { n: 2 }, { fence: { name: "täg: 1", lease: 7 } }),
    notes.create({}, { signal: controller.signal }),
    times(2, () => notes.get("one")),
  ];
  controller.abort();
  expect((await Promise.allSettled(calls))[1]).toMatchObject({ reason: { code: "aborted" } });
  expect(sizes()).toEqual([1, 2]);
  expect(network.requests[0]?.init.headers).toMatchObject({ "lock-fence": "t%C3%A4g%3A%201:7" });
  expect(await tenant.admin.count("note")).toBe(1);
});

test.each(["secret", "publishable"] as const)("a lost answer doubles no write with a %s key", async (key) => {
  const { notes, network, tenant } = await setUp(key);
  network.onAnswer = () => {
    network.onAnswer = undefined;
    throw new TypeError("connection reset");
  };
  expect(await times(3, (n) => notes.create({ n }))).toMatchObject([{ n: 0 }, { n: 1 }, { n: 2 }]);
  expect(await tenant.admin.count("note")).toBe(4);
});

test("batches stay within the limits on operations, bodies and answers", { tags: "slow" }, async () => {
  const { notes, sizes, network } = await setUp();
  await times(1500, () => notes.get("one"));
  expect(sizes()).toEqual([1000, 500]);
  const text = "x".repeat(500_000);
  await times(36, () => notes.update("one", { text }).then(() => {}));
  network.requests.length = 0;
  expect(await times(45, async () => (await notes.get("one")).text === text)).not.toContain(false);
  expect(sizes()).toEqual([45, 1, 1, 1]);
});

test("64 callers that start out of step end in large batches", async () => {
  const { notes, sizes, network } = await setUp();
  // With no time on the way, each caller would finish before the next had begun.
  network.onAnswer = () => scheduler.wait(5);
  const nested = async (depth: number): Promise<unknown> => await (depth ? nested(depth - 1) : notes.get("one"));
  await times(64, async (caller) => {
    await scheduler.wait(caller / 4);
    for (let call = 0; call < 30; call++) await nested(caller % 8);
  });
  expect((64 * 30) / sizes().length).toBeGreaterThan(12);
});

test("a slow request holds up no other call", async () => {
  const { notes, network } = await setUp();
  const gate = Promise.withResolvers<void>();
  const slow = [];
  for (const _ of [1, 2]) {
    await new Promise<void>((resolve) => {
      network.onAnswer = () => {
        resolve();
        return gate.promise;
      };
      slow.push(notes.list());
    });
  }
  network.onAnswer = undefined;
  expect(await notes.get("one")).toMatchObject({ n: 1 });
  gate.resolve();
  await Promise.all(slow);
});

test("autoBatch turns it off", async () => {
  const { notes, sizes } = await setUp("secret", { autoBatch: false });
  await times(2, () => notes.get("one"));
  expect(sizes()).toEqual([1, 1]);
});
