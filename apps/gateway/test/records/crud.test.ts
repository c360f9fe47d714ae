import * as fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { type Caller, ids, newTenant } from "../kit.ts";

const fields = {
  title: { type: "text" },
  slug: { type: "text", unique: true },
  order: { type: "integer", min: 0 },
  price: { type: "decimal", precision: 2 },
  ratio: { type: "decimal" },
  big: { type: "bigint" },
  done: { type: "boolean" },
  meta: { type: "json" },
  shop: { type: "text" },
  sku: { type: "text" },
};
const indexes = [{ fields: ["shop", "sku"], unique: true }];
let admin: Caller;

beforeAll(async () => {
  ({ admin } = await newTenant([
    { name: "Post", fields, indexes, softDelete: true },
    { name: "Note", fields: { n: { type: "integer", required: true }, on: { type: "boolean", required: true } } },
  ]));
});

test("a record is created, read, changed, deleted and restored", async () => {
  const created = await admin.send("POST", "/data/post", { title: "One", order: null });
  expect([created.status, created.headers.get("etag")]).toEqual([201, '"1"']);
  expect(created.body).toMatchObject({ title: "One", order: null, _version: 1, _owner: null, deleted: false });
  const path = `/data/post/${created.body.id}`;
  expect(await admin.get(path)).toEqual(created.body);
  expect(await admin.patch(path, { order: 2 })).toMatchObject({ title: "One", order: 2, _version: 2 });
  expect(await admin.put(path, { ...(await admin.get(path)), title: "Two" })).toMatchObject({ title: "Two", order: 2 });
  expect(await admin.get(`${path}?fields=title`)).toEqual({ id: created.body.id, title: "Two" });
  await admin.fails(409, "POST", `${path}/restore`);

  expect(await admin.del(path)).toEqual({ success: true });
  for (const method of ["GET", "DELETE"]) await admin.fails(404, method, path);
  await admin.fails(404, "PATCH", path, {});
  expect(ids(await admin.query("post", { deleted: "only" }))).toEqual([created.body.id]);
  expect(await admin.post(`${path}/restore`)).toMatchObject({ title: "Two", deleted: false, deleted_at: null });
});

test("without softDelete, a delete is final", async () => {
  const { id } = await admin.post("/data/note", { n: 0, on: false });
  await admin.del(`/data/note/${id}`);
  await admin.fails(404, "POST", `/data/note/${id}/restore`);
  expect(await admin.post("/data/note", { id, n: 1, on: true })).toMatchObject({ id, _version: 1 });
});

test("a soft delete frees a unique value, and the restore then conflicts", async () => {
  const { id } = await admin.post("/data/post", { slug: "taken" });
  expect((await admin.fails(409, "POST", "/data/post", { slug: "taken" })).errors).toMatchObject([{ field: "slug" }]);
  await admin.del(`/data/post/${id}`);
  await admin.post("/data/post", { slug: "taken" });
  await admin.fails(409, "POST", `/data/post/${id}/restore`);
});

test.each(["a/b", "50%", "%41", "ü ñ?#", "restore", 42])("the id %j can be reached in a URL", async (id) => {
  await admin.post("/data/post", { id });
  expect((await admin.get(`/data/post/${encodeURIComponent(id)}`)).id).toBe(String(id));
});

test.each([
  ['"1"', 200],
  ['W/"1"', 200],
  ["1", 200],
  ["*", 200],
  ['"2"', 412],
  ['"one"', 400],
])("If-Match: %s gives %i", async (tag, status) => {
  for (const method of ["PATCH", "DELETE"]) {
    const path = `/data/post/${(await admin.post("/data/post", {})).id}`;
    expect((await admin.send(method, path, {}, { "if-match": tag })).status).toBe(status);
    expect((await admin.send("GET", `${path}?deleted=include`)).headers.get("etag")).toBe(
      status === 200 ? '"2"' : '"1"',
    );
  }
});

describe("numbers", () => {
  test("long integers keep their digits, or are refused", async () => {
    const [digits, longer] = ["1147386954405658704", "1234567890".repeat(6)];
    const { body } = await admin.send("POST", "/data/post", `{"big":${digits},"meta":[${digits},${longer}]}`);
    expect((await admin.send("GET", `/data/post/${body.id}`)).text).toContain(
      `"big":"${digits}","done":null,"meta":[${digits},${longer}]`,
    );
    for (const field of ["order", "ratio"]) await admin.fails(422, "POST", "/data/post", `{"${field}":${digits}}`);
    await admin.fails(422, "POST", "/data/post", { big: "9223372036854775808" });
  });

  test("any double is read back as it was, and found again", async () => {
    const doubles = await fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), {
      seed: 1,
      numRuns: 400,
      unbiased: true,
    });
    const values = [
      ...new Set([...doubles, ...doubles.map((_, at) => (at + 1) / 7), 0.1 + 0.2].map((value) => value + 0)),
    ];
    await admin.createMany(
      "post",
      values.map((ratio) => ({ title: "double", ratio, meta: ratio })),
    );
    expect((await admin.all("post", { where: { title: "double" } })).map(({ ratio }) => ratio)).toEqual(values);
    for (const field of ["ratio", "meta"]) {
      expect(await admin.count("post", { [field]: { in: values } }), field).toBe(values.length);
      const some = values.slice(300, 500);
      expect(await admin.count("post", { $or: some.map((value) => ({ [field]: value })) }), field).toBe(some.length);
    }
  });
});

describe("$inc and $set", () => {
  test("concurrent increments all count, exactly", async () => {
    const path = `/data/post/${(await admin.post("/data/post", { big: "1147386954405658704" })).id}`;
    const step = { order: { $inc: 1 }, price: { $inc: 0.1 }, big: { $inc: 1 } };
    await Promise.all(Array.from({ length: 30 }, () => admin.patch(path, step)));
    expect(await admin.get(path)).toMatchObject({ order: 30, price: 3, big: "1147386954405658734", _version: 31 });
  });

  test.each([
    { order: { $inc: -2 } },
    { order: { $inc: 0.5 } },
    { big: { $inc: 1 } },
    { title: { $inc: 1 } },
    { meta: { $x: 1 } },
  ])("%j is invalid", async (change) => {
    const { id } = await admin.post("/data/post", { order: 1, big: "9223372036854775807" });
    expect((await admin.fails(422, "PATCH", `/data/post/${id}`, change)).errors).toMatchObject([
      { field: Object.keys(change)[0] },
    ]);
  });

  test("$set stores a value that looks like an operator", async () => {
    expect((await admin.post("/data/post", { meta: { $set: { $inc: 1 } } })).meta).toEqual({ $inc: 1 });
  });
});

describe("upsert", () => {
  test.each([
    ["slug", { slug: "up" }],
    ["slug", { slug: { $set: "set" } }],
    ["id", { id: "up" }],
    ["sku,shop", { shop: "s", sku: "up" }],
  ])("on %s, %j creates and then updates", async (onConflict, key) => {
    const send = (data: object) => admin.send("POST", `/data/post?onConflict=${onConflict}`, { ...key, ...data });
    const [first, second] = [await send({ title: "Kept", order: { $inc: 1 } }), await send({ order: { $inc: 1 } })];
    expect([first.status, second.status]).toEqual([201, 200]);
    expect(second.body).toMatchObject({ id: first.body.id, title: "Kept", order: 2 });
  });

  test("null collides with nothing, and a version needs a record", async () => {
    const send = (data: object, headers = {}) => admin.send("POST", "/data/post?onConflict=slug", data, headers);
    expect([(await send({ slug: null })).status, (await send({ slug: null })).status]).toEqual([201, 201]);
    expect((await send({ slug: "new" }, { "if-match": "1" })).status).toBe(412);
  });

  test.each(["title", "shop", "nope", ""])("onConflict=%s is refused", (name) =>
    admin.fails(400, "POST", `/data/post?onConflict=${name}`, {}),
  );
});
