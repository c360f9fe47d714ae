import { formatBytes, LIMITS } from "@quarters/protocol";
import { beforeEach, expect, test } from "vitest";
import { type Caller, newTenant, type TestTenant } from "../kit.ts";
import { runSql } from "../queries/meter.ts";

const times = <Value>(count: number, make: (at: number) => Value) => Array.from({ length: count }, (_, at) => make(at));
const create = (data: object) => ({ op: "create", collection: "doc", data });
const nested = (levels: number) => JSON.parse("[".repeat(levels) + "]".repeat(levels));
const padded = (json: string, bytes: number) => json.padEnd(bytes);
/** Text of so many bytes as JSON, quotes included. */
const textOf = (bytes: number, letter = "語") => letter.repeat((bytes - 2) / 3) + "a".repeat((bytes - 2) % 3);
let tenant: TestTenant;
let admin: Caller;

beforeEach(async () => {
  const parent = { type: "reference", entity: "Doc", inverse: "children", onDelete: "cascade" };
  const fields = { text: { type: "text" }, meta: { type: "json" }, parent, password: { type: "text" } };
  tenant = await newTenant({ name: "Doc", fields });
  admin = tenant.admin;
});

type Request = [path: string, body: unknown, headers?: Record<string, string>];

test.each<[string, number, number, (size: number) => Request]>([
  ["recordBytes", LIMITS.recordBytes, 413, (size) => ["/data/doc", { text: textOf(size) }]],
  ["bodyBytes", LIMITS.bodyBytes, 413, (size) => ["/data/doc", padded("{}", size)]],
  [
    "streamed bodyBytes",
    LIMITS.bodyBytes,
    413,
    (size) => ["/data/doc", new Blob([padded("{}", size)]).stream().pipeThrough(new TransformStream())],
  ],
  ["batchBytes", LIMITS.batchBytes, 413, (size) => ["/batch", padded('{"operations":[]}', size)]],
  ["recordDepth", LIMITS.recordDepth, 413, (size) => ["/data/doc", { meta: nested(size - 1) }]],
  [
    "recordDepth in a batch",
    LIMITS.recordDepth,
    413,
    (size) => ["/batch", { operations: [create({ meta: nested(size - 1) })] }],
  ],
  ["idLength", LIMITS.idLength, 422, (size) => ["/data/doc", { id: "i".repeat(size) }]],
  ["batchOperations", LIMITS.batchOperations, 413, (size) => ["/batch", { operations: times(size, () => create({})) }]],
  [
    "idempotencyKeyLength",
    LIMITS.idempotencyKeyLength,
    400,
    (size) => ["/data/doc", {}, { "idempotency-key": "k".repeat(size) }],
  ],
])("%s: %i works, and one more is refused with %i", async (name, limit, status, request) => {
  await admin.post(...request(limit));
  const { detail } = await admin.fails(status, "POST", ...request(limit + 1));
  expect(detail).toContain(name.endsWith("Bytes") ? formatBytes(limit) : String(limit));
});

test("JSON that is nested far too deep is refused before it is parsed", async () => {
  expect((await admin.fails(413, "POST", "/data/doc", "[".repeat(500_000))).detail).toContain(
    String(LIMITS.recordDepth),
  );
});

test("the largest record can be replaced and deleted, and cannot grow", async () => {
  await admin.post("/data/doc", { id: "d", text: textOf(LIMITS.recordBytes) });
  await admin.patch("/data/doc/d", { text: "b".repeat(LIMITS.recordBytes - 2) }, { "idempotency-key": "k" });
  await admin.fails(413, "PATCH", "/data/doc/d", { meta: 1 });
  await admin.del("/data/doc/d");
});

test("a record of 80 fields is written, changed and read whole", async () => {
  const all = (value: unknown) => Object.fromEntries(times(80, (at) => [`f${at}`, value]));
  await admin.put("/admin/schema", { name: "Wide", fields: all({ type: "bigint" }), softDelete: true });
  await admin.post("/data/wide", { id: "w", ...all("1") });
  const changed = await admin.patch("/data/wide/w", { ...all("9223372036854775807"), f40: null });
  expect((await admin.query("wide", { sort: times(LIMITS.sortKeys, (at) => `f${at}`) })).data).toEqual([changed]);
});

test("pages, expansions and batch answers are bounded in bytes", { tags: "slow" }, async () => {
  await admin.post("/data/doc", { id: "root" });
  for (let at = 0; at < 10; at++)
    await admin.post("/data/doc", { id: `d${at}`, parent: "root", text: textOf(1_000_000) });
  const first = await admin.send("GET", "/data/doc");
  expect(Buffer.byteLength(first.text)).toBeLessThanOrEqual(LIMITS.pageBytes);
  expect([first.body.data.length, (await admin.query("doc", { cursor: first.body.next })).data.length]).toEqual([9, 2]);

  await admin.createMany(
    "doc",
    times(20, (at) => ({ id: `small${at}`, parent: `d${at % 10}` })),
  );
  const query = { where: { id: { startsWith: "small" } }, expand: "parent" };
  expect((await admin.query("doc", query)).data.length).toBeLessThan(9);
  expect((await admin.all("doc", query)).map(({ id }) => id)).toEqual(times(20, (at) => `small${at}`));
  expect((await admin.fails(413, "GET", "/data/doc/root?expand=children")).detail).toContain(
    formatBytes(LIMITS.pageBytes),
  );

  const operations = times(22, () => ({ op: "get", collection: "doc", id: "d0" }));
  const problem = await admin.fails(413, "POST", "/batch", { operations });
  expect(problem).toMatchObject({ index: 21, detail: expect.stringContaining(formatBytes(LIMITS.batchAnswerBytes)) });
  const { results } = await admin.post("/batch", { operations, atomic: false });
  expect(results.map(({ status }: any) => status)).toEqual([...times(21, () => 200), 413]);
});

test("a request sets a limited number of hashed values", { tags: "slow" }, async () => {
  const operations = times(LIMITS.hashesPerRequest + 1, () => create({ password: "correct horse" }));
  const { results } = await admin.post("/batch", { operations, atomic: false });
  expect(results.filter(({ status }: any) => status === 201)).toHaveLength(LIMITS.hashesPerRequest);
  expect(results.at(-1).body).toMatchObject({
    status: 413,
    detail: expect.stringContaining(String(LIMITS.hashesPerRequest)),
  });
});

test(
  "a delete reaches a limited number of records",
  { tags: "slow" },
  async () => {
    await admin.post("/data/doc", { id: "root" });
    await runSql(
      tenant,
      `WITH RECURSIVE s(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM s WHERE n < ${LIMITS.cascadeRecords})
     INSERT INTO doc (_rid, _seq, _written, _version, id, parent) SELECT 1000000 + n, 0, 0, 1, 'd' || n, 'root' FROM s`,
    );
    expect((await admin.fails(413, "DELETE", "/data/doc/root")).detail).toContain(String(LIMITS.cascadeRecords));
    await admin.del("/data/doc/d0");
    await admin.del("/data/doc/root");
    expect(await admin.count("doc")).toBe(0);
  },
  180_000,
);
