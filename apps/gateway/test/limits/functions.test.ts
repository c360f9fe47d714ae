// @module-tag slow
import { expect, test } from "vitest";
import { create, stubFetch, tenantRunning, tenantWith } from "../functions/kit.ts";
import { beyond, expectRefusal, expectSuccess, KB, MB, text, times } from "./kit.ts";

const repeat = (body: string) => `for (let n = 0; n < size; n++) ${body};`;
/** Long text for few steps. */
const LONG = `const long = (size) => { let s = "x"; while (s.length < size) s += s; return s.slice(0, size); };`;

/** A limit, a function that uses `size` of it, a size that works, and sizes that do not. One write comes first. */
test.each<[string, number, string, number, number[]]>([
  ["calls", 2000, repeat('db.get("notes", "a")'), 1999, beyond(1999)],
  ["messages", 100, repeat('ctx.publish("news", n)'), 100, beyond(100)],
  ["schedules", 100, repeat('ctx.schedule(3600, "run")'), 100, beyond(100)],
  ["a message's size", 65_536, 'ctx.publish("news", long(size - 2))', 65_536, beyond(65_536)],
  ["a payload's size", 30 * KB, 'ctx.schedule(3600, "run", long(size - 2))', 30 * KB, beyond(30 * KB)],
  ["a result's size", 4 * MB, "return long(size)", 4 * MB - 100, [4 * MB + 1]],
  ["memory", 32 * MB, `const kept = []; ${repeat("kept.push(new ArrayBuffer(2 ** 20))")}`, 26, [32, 4000]],
  ["steps", 50_000_000, repeat(""), 3_000_000, [50_000_001, 1e15]],
])("%s: a function may work within %i, and past it its write is undone", async (_name, limit, body, most, over) => {
  const { admin } = await tenantRunning(`const { size } = ctx.input; db.create("notes", {}); ${body}`, LONG);
  const run = (size: number) => admin.send("POST", "/routes/run", { size });
  for (const size of over) expectRefusal(await run(size), 422, limit);
  expect([await admin.count("notes"), (await admin.get("/admin/schedules")).data]).toEqual([0, []]);
  expectSuccess(await run(most));
  expect(await admin.count("notes")).toBe(1);
});

const ENDPOINT = "https://api.example.com/";
const KEY = { "idempotency-key": "k" };

/** A limit, and the arguments of a fetch of a given size. Headers and a body are measured as JSON. */
test.each<[string, number, (size: number) => [url: string, init: RequestInit & Record<string, unknown>]]>([
  ["URL", 8000, (size) => [ENDPOINT.padEnd(size, "x"), {}]],
  [
    "headers",
    16_000,
    (size) => [ENDPOINT, { headers: { ...KEY, a: text(size - '[["a",""],["idempotency-key","k"]]'.length) } }],
  ],
  ["body", MB, (size) => [ENDPOINT, { method: "POST", body: text(size - 2) }]],
  ["timeout", 120_000, (timeout) => [ENDPOINT, { timeout }]],
  ["maxRetries", 50, (maxRetries) => [ENDPOINT, { maxRetries }]],
])("a fetch's %s: %i is sent, and more is not", async (_name, most, args) => {
  const { admin, marked } = await tenantRunning(
    'ctx.fetch(...ctx.input.args, "done")',
    'export function done({ db, input }) { db.create("marks", { data: input.response?.status ?? input.error }); }',
  );
  const sent: object[] = [];
  stubFetch(async (request) => {
    sent.push({ url: request.url, headers: Object.fromEntries(request.headers), body: await request.text() });
    return new Response("ok");
  });
  const run = (size: number) => admin.send("POST", "/routes/run", { args: args(size) });
  for (const size of beyond(most, most * 1.5)) expectRefusal(await run(size), 422, most);
  expectSuccess(await run(most));
  expect(await marked(1)).toEqual([200]);
  const [url, { headers = {}, body = "" }] = args(most);
  expect(sent).toMatchObject([{ url, headers, body }]);
});

test("a function reads nearly 500,000 rows", async () => {
  const { admin } = await tenantRunning(`const size = 490; ${repeat('db.list("notes", { where: { title: "b" } })')}`);
  await admin.createMany("notes", Array(1000).fill({ title: "a" }));
  await admin.post("/routes/run");
});

test("a batch may use ten times the calls of one write", async () => {
  const source = `export function busy() { const size = 2000; ${repeat("console.log()")} }`;
  const { admin } = await tenantWith(source, { hooks: { beforeCreate: "busy" } });
  const run = (size: number) => admin.send("POST", "/batch", { operations: times(size, () => create({})) });
  for (const size of [12, 1000]) expectRefusal(await run(size), 422, /in parts/);
  expectSuccess(await run(10));
  expect(await admin.count("notes")).toBe(10);
});

test("a hook reads and changes the largest record", async () => {
  const source = `export function shout({ record }) { record.title = record.title.toUpperCase(); }`;
  const { admin } = await tenantWith(source, { hooks: { beforeCreate: "shout", beforeUpdate: "shout" } });
  await admin.post("/data/notes", { id: "a", title: text(MB - 2) });
  expect((await admin.patch("/data/notes/a", { title: "y".repeat(MB - 2) })).title).toBe("Y".repeat(MB - 2));
});
