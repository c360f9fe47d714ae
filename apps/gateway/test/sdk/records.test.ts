import { env } from "cloudflare:workers";
import { createBackflow, createClient, defineSchema, type InferSchema, LIMITS, QuartersError } from "@quarters/sdk";
import { expect, test, vi } from "vitest";
import { BASE_URL, newTenant, workerFetch } from "../kit.ts";

const schema = defineSchema([
  { name: "Author", fields: { name: { type: "text", required: true, unique: true }, password: "text" } },
  {
    name: "BlogPost",
    softDelete: true,
    fields: {
      title: { type: "text", required: true },
      views: { type: "integer", default: 0 },
      author: { type: "reference", entity: "Author", inverse: "posts" },
      big: "bigint",
      score: "decimal",
      at: "timestamp",
      meta: "json",
    },
  },
]);

async function setUp() {
  const { keys } = await newTenant(schema);
  const fetch = vi.fn(workerFetch);
  const app = createClient<InferSchema<typeof schema>>({ baseUrl: BASE_URL, clientKey: keys.secret, fetch });
  await app.auth.me();
  fetch.mockClear();
  return { app, fetch, posts: app.collection("blog_post"), authors: app.collection("author") };
}

test("a record is created, changed, deleted and restored", async () => {
  const { posts } = await setUp();
  const { id } = await posts.create({ title: "One" });
  expect(await posts.update(id, { views: { $inc: 2 } }, { version: 1 })).toMatchObject({ views: 2, _version: 2 });
  await expect(posts.update(id, { views: 9 }, { version: 1 })).rejects.toMatchObject({ code: "version_mismatch" });
  await expect(posts.delete(id, { version: 1 })).rejects.toMatchObject({ status: 412 });
  expect(await posts.delete(id)).toEqual({ success: true });
  await expect(posts.get(id)).rejects.toBeInstanceOf(QuartersError);
  expect(await posts.get(id, { deleted: "only", fields: ["deleted", "title"] })).toEqual({
    id,
    deleted: true,
    title: "One",
  });
  expect(await posts.restore(id)).toMatchObject({ deleted: false, views: 2 });
});

test("upsert, verify and explain", async () => {
  const { authors, posts } = await setUp();
  const first = await authors.upsert({ name: "Ada", password: "first secret" }, { onConflict: "name" });
  const second = await authors.upsert({ name: "Ada", password: "second secret" }, { onConflict: ["name"] });
  expect(second).toMatchObject({ id: first.id, _version: 2 });
  expect(await authors.verify(first.id, "password", "second secret")).toBe(true);
  expect(await authors.verify(first.id, "password", "first secret")).toBe(false);
  expect(await posts.explain({ where: { title: "x" } })).toMatchObject({ scans: true, missingIndex: ["title"] });
});

test("lists, iterates, counts and aggregates", async () => {
  const { app, posts, authors, fetch } = await setUp();
  await authors.create({ id: 7, name: "Ada" });
  const numbers = Array.from({ length: 25 }, (_, at) => at);
  await app.batch(
    numbers.map((views) => ({ op: "create", collection: "blog_post", data: { title: "t", views, author: 7 } })),
  );
  const page = await posts.list({ where: { "author.name": "Ada" }, sort: "-views", limit: 1, expand: "author" });
  expect(page.data.map((post) => [post.views, post._expand.author?.name])).toEqual([[24, "Ada"]]);
  fetch.mockClear();
  const rest = await Array.fromAsync(posts.iterate({ sort: "views", offset: 3, limit: 10 }), (post) => post.views);
  expect(rest).toEqual(numbers.slice(3));
  expect(fetch).toHaveBeenCalledTimes(3);
  expect(await posts.count({ where: { views: { lt: 5 } } })).toBe(5);
  expect(await authors.count({ where: { posts: { some: { views: 24 } } } })).toBe(1);
  const totals = await posts.aggregate({ groupBy: ["author"], select: { total: { sum: "views" } } });
  expect(totals.data).toEqual([{ author: "7", total: 300 }]);
});

test("a batch is atomic unless told otherwise", async () => {
  const { app, authors } = await setUp();
  const create = { op: "create", collection: "author", data: { name: "Ada" } } as const;
  await expect(app.batch([create, create])).rejects.toMatchObject({ code: "conflict", problem: { index: 1 } });
  expect(await authors.count()).toBe(0);
  const { results } = await app.batch([create, create], { atomic: false });
  expect(results.map(({ status }) => status)).toEqual([201, 409]);
});

test.each(["a/b", "a?b=1#c", "100%", "%2e%2e", "%2F", "../author", "a b+c", "тест😀", "a\\b", "...", "x/restore"])(
  "the id %j reaches its own record",
  async (id) => {
    const { posts } = await setUp();
    await posts.create({ id, title: "One" });
    expect(await posts.update(id, { title: "Two" })).toMatchObject({ id, title: "Two" });
    await posts.delete(id);
    await posts.restore(id);
    expect((await posts.get(id)).id).toBe(id);
  },
);

test("an id or a collection that could name another route is never sent", async () => {
  const { app, posts, fetch } = await setUp();
  for (const name of ["", ".", "..", "_query", "_explain", "\ud800", "x".repeat(256)]) {
    const calls = [posts.get(name), posts.update(name, {}), posts.delete(name), posts.restore(name)];
    const others = [
      posts.verify(name, "a", "b"),
      app.collection(name as "author").list(),
      app.system.tenants.delete(name),
    ];
    for (const outcome of await Promise.allSettled([...calls, ...others])) {
      expect(outcome).toMatchObject({ reason: { code: "not_found" } });
    }
  }
  await expect(posts.get(undefined as never)).rejects.toMatchObject({ code: "bad_request" });
  await expect(app.client.get("@example.com")).rejects.toMatchObject({ code: "bad_request" });
  expect(fetch).not.toHaveBeenCalled();
});

test("dates and long numbers arrive exact, or are refused", async () => {
  const { posts } = await setUp();
  const [at, big] = [new Date("2024-01-15T10:30:00Z"), 1147386954405658704n];
  const post = await posts.create({ title: "t", at, big, score: 1e20, meta: { big } });
  expect(post).toMatchObject({ at: at.toISOString(), big: String(big), score: 1e20, meta: { big } });
  const longer = { meta: { big: big ** 3n } };
  expect(await posts.update(post.id, longer)).toMatchObject(longer);
  expect(await posts.count({ where: { at: { lte: at }, big } })).toBe(1);
  await expect(posts.create({ title: "t", big: Number(big) })).rejects.toMatchObject({ errors: [{ field: "big" }] });
});

test("what JSON would change, and what is too large, is refused before sending", async () => {
  const { app, posts, fetch } = await setUp();
  const circular: Record<string, unknown> = {};
  circular.self = circular;
  const cases: [object, object][] = [
    [{ score: Number.NaN }, { code: "invalid", errors: [{ field: "score" }] }],
    [{ meta: { list: [1, Number.POSITIVE_INFINITY] } }, { errors: [{ field: "meta.list.1" }] }],
    [{ at: new Date("never") }, { errors: [{ field: "at" }] }],
    [{ meta: new Set([1]) }, { errors: [{ field: "meta" }] }],
    [{ meta: circular }, { code: "too_large" }],
    [{ meta: "é".repeat(LIMITS.bodyBytes / 2) }, { code: "too_large" }],
  ];
  for (const [data, error] of cases) await expect(posts.create({ title: "t", ...data })).rejects.toMatchObject(error);
  await expect(posts.list({ where: { views: Number.NaN } })).rejects.toMatchObject({ code: "invalid" });
  const get = { op: "get", collection: "author", id: 1 } as const;
  await expect(app.batch(Array.from({ length: 1001 }, () => get))).rejects.toMatchObject({ code: "too_large" });
  expect(fetch).not.toHaveBeenCalled();
});

test("the client reaches any route", async () => {
  const { client } = (await setUp()).app;
  await client.post("/data/author", { id: "a", name: "A" });
  await client.put("/data/author/a", { name: "B" });
  await client.patch("/data/author/a", { name: "C" }, { version: 2 });
  const query = { where: { name: "C" }, fields: ["name", "_version"], cursor: null };
  expect(await client.get("/data/author", query)).toMatchObject({ data: [{ id: "a", name: "C", _version: 3 }] });
  expect(await client.delete("/data/author/a")).toEqual({ success: true });
});

test("an operator makes a tenant, whose admin changes its schema", async () => {
  const options = { baseUrl: `${BASE_URL}/`, fetch: workerFetch };
  const { tenants } = (await createBackflow({ ...options, clientKey: env.QUARTERS_SYSTEM_KEY })).system;
  const { id } = await tenants.create({ id: `t-${crypto.randomUUID()}` });
  expect((await tenants.list({ limit: 1000 })).data.map((tenant) => tenant.id)).toContain(id);
  const app = createClient({ ...options, token: (await tenants.token(id)).access_token });
  const admin = app.admin.schema;
  await admin.save(schema, { dryRun: true });
  expect(await admin.get()).toEqual({ version: 0, data: [] });
  await admin.save(schema, { version: 0 });
  await app.collection("blog_post").create({ title: "t" });
  await expect(admin.save([schema[0]], { version: 0 })).rejects.toMatchObject({ code: "version_mismatch" });
  await expect(admin.save([schema[0]])).rejects.toMatchObject({ code: "data_loss" });
  await admin.save([schema[0]], { allowDataLoss: true });
  expect((await admin.save(await admin.source())).changes).toEqual([]);
  expect(await admin.source({ version: 1 })).toHaveProperty("entities.definitions.BlogPost");
  expect(await admin.versions({ limit: 1 })).toMatchObject({ data: [{ version: 2 }], next: "2" });
  await tenants.delete(id);
  await expect(app.auth.me()).rejects.toMatchObject({ code: "unauthenticated" });
});
