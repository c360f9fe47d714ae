// @module-tag slow
import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { CSV } from "../transfer/kit.ts";
import { beyond, expectRefusal, MB, members, text, times } from "./kit.ts";

const setUp = () =>
  newTenant({
    name: "Doc",
    fields: {
      title: { type: "text", searchable: true },
      meta: "json",
      price: { type: "decimal", precision: 2 },
      links: { type: "references", entity: "Doc" },
    },
  });
const create = (data: object) => ({ op: "create", collection: "doc", data });
const brackets = (levels: number) => "[".repeat(levels) + "]".repeat(levels);

// `records/limits.test.ts` has each of these at the limit and one past it.
test.each<[string, number, number, string, () => unknown, Record<string, string>?]>([
  ["a record's size", MB, 413, "/data/doc", () => ({ title: text(2 * MB - 100) })],
  ["a record's size in a batch", MB, 413, "/batch", () => ({ operations: [create({ title: text(15 * MB) })] })],
  ["a record's depth", 64, 413, "/data/doc", () => `{"meta":${brackets(500_000)}}`],
  ["a body's size", 2 * MB, 413, "/data/doc", () => "{}".padEnd(20 * MB)],
  ["a batch's size", 16 * MB, 413, "/batch", () => '{"operations":[]}'.padEnd(32 * MB)],
  ["a batch's operations", 1000, 413, "/batch", () => ({ operations: Array(100_000).fill(create({})) })],
  ["an id", 255, 422, "/data/doc", () => ({ id: text(500_000) })],
  ["an idempotency key", 255, 400, "/data/doc", () => ({}), { "idempotency-key": text(10_000) }],
])("%s: far past %i, the refusal names it and nothing is stored", async (_name, most, status, path, body, headers) => {
  const { admin } = await setUp();
  const before = await admin.query("doc");
  expectRefusal(await admin.send("POST", path, body(), headers), status, most);
  expect(await admin.query("doc")).toEqual(before);
});

// `queries/limits.test.ts` has each of these at the limit and one past it.
test("far past a query's limits, the refusal names the limit", async () => {
  const { admin } = await setUp();
  const nest = (levels: number) => times(levels, (at) => at).reduce<object>(($not) => ({ $not }), { title: "a" });
  const queries: [number, number, object][] = [
    [1000, 400, { limit: 1e15 }],
    [1_000_000, 400, { offset: 1e15 }],
    [8, 400, { sort: times(80, () => "title") }],
    [200, 400, { where: { $or: times(50_000, () => ({ title: "a" })) } }],
    [12, 400, { where: nest(50) }],
    [4, 400, { where: { [`${"links.".repeat(40)}title`]: "a" } }],
    [64, 400, { where: { [`meta${".a".repeat(100_000)}`]: 1 } }],
    [10_000, 413, { where: { price: { in: times(200_000, (at) => at) } } }],
    [1000, 400, { where: { title: { contains: text(MB) } } }],
    [1000, 400, { search: text(MB) }],
    [3, 400, { expand: times(1000, () => "links").join(".") }],
  ];
  for (const [most, status, query] of queries)
    expectRefusal(await admin.send("POST", "/data/doc/_query", query), status, most);
});

test("a list of 10,000 references is stored, expanded, and loses a deleted target", async () => {
  const { admin } = await setUp();
  await admin.post("/data/doc/_import", `id\n${times(10_000, String).join("\n")}`, CSV);
  for (const size of beyond(10_000))
    expectRefusal(await admin.send("POST", "/data/doc", { id: "all", links: times(size, String) }), 422, 10_000);
  const links = times(10_000, String).reverse();
  await admin.post("/data/doc", { id: "all", links });
  await admin.del("/data/doc/5000");
  const record = await admin.get("/data/doc/all?expand=links");
  expect(record.links).toEqual(links.filter((id) => id !== "5000"));
  expect([record._expand.links.length, record._expand._truncated]).toEqual([100, ["links"]]);
});

test("a decimal has 15 digits, however it gets them", async () => {
  const { admin } = await setUp();
  await admin.post("/data/doc", { id: "a", price: 9_999_999_999_999.99 });
  for (const price of [1e13, -1e13, 1e300, { $inc: 0.01 }])
    expectRefusal(await admin.send("PATCH", "/data/doc/a", { price }), 422, /13 digits|15 digits/);
  expect(await admin.get("/data/doc/a")).toMatchObject({ price: 9_999_999_999_999.99, _version: 1 });
});

test("an integer in JSON keeps 40 digits", async () => {
  const { admin } = await setUp();
  const digits = "1234567891".repeat(4);
  await admin.post("/data/doc", `{"id":"a","meta":[${digits}]}`);
  expect((await admin.send("GET", "/data/doc/a")).text).toContain(`[${digits}]`);
});

test("an answer lists 200 of a record's faults", async () => {
  const { admin } = await setUp();
  for (const count of [200, 201, 50_000]) {
    const unknown = members(count, () => 1);
    expect((await admin.fails(422, "POST", "/data/doc", unknown)).errors).toHaveLength(200);
  }
});

test("an MCP message takes 2 MB", async () => {
  const { admin } = await setUp();
  const params = { name: "batch", arguments: { operations: [create({})] } };
  const message = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params });
  const headers = { accept: "application/json, text/event-stream", "content-type": "application/json" };
  for (const size of beyond(2 * MB))
    expectRefusal(await admin.send("POST", "/mcp", message.padEnd(size), headers), 413, 2 * MB);
  await admin.post("/mcp", message.padEnd(2 * MB), headers);
  expect(await admin.count("doc")).toBe(1);
});
