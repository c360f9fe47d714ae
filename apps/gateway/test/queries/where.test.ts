import { beforeAll, expect, test } from "vitest";
import { type Caller, ids } from "../kit.ts";
import { newLibrary } from "./library.ts";

let admin: Caller;

beforeAll(async () => {
  ({ admin } = await newLibrary());
});

const found = async (parameters: string) => ids(await admin.get(`/data/book?${parameters}`)).join("");
const inUrl = (where: object) => `where=${encodeURIComponent(JSON.stringify(where))}`;

test.each<[object, string]>([
  [{}, "abc"],
  [{ $or: [] }, ""],
  [{ order: 1, done: true }, "a"],
  [{ order: null }, "c"],
  [{ order: { ne: 1 } }, "bc"],
  [{ order: { nin: [1] } }, "bc"],
  [{ order: { in: [2, null] } }, "bc"],
  [{ order: { in: Array.from({ length: 102 }, (_, at) => at + 2) } }, "b"],
  [{ price: { gte: 5, lt: 10 } }, "a"],
  [{ big: { gt: "1147386954405658704" } }, "b"],
  [{ at: "2024-01-15T12:30:00+02:00" }, "a"],
  [{ at: { gt: "2024-01-15 10:30:00" } }, "b"],
  [{ title: { contains: "100%" } }, "a"],
  [{ title: { contains: "OLD_" } }, "a"],
  [{ title: { endsWith: "тЕСТ" } }, "a"],
  [{ title: { startsWith: "" } }, "ab"],
  [{ title: { contains: "я".repeat(60) } }, ""],
  [{ title: "' OR 1=1 --" }, ""],
  [{ words: { has: "x" } }, "a"],
  [{ words: { every: { eq: "x" } } }, "bc"],
  [{ "meta.n": 5 }, "a"],
  [{ "meta.n": "5" }, "b"],
  [{ "meta.2024.1": "jan" }, "a"],
  [{ 'meta.a"b': 1 }, "a"],
  [{ "meta.list.0.k": 1 }, "a"],
  [{ "meta.list": { some: { k: { gt: 0 } } } }, "a"],
  [{ place: { near: { lat: 52.504, lng: 13.4, meters: 500 } } }, "a"],
  [{ place: { near: { lat: 52.505, lng: 13.4, meters: 500 } } }, ""],
  [{ "author.name": "Ada" }, "a"],
  [{ "author.country.name": null }, "bc"],
  [{ tags: { has: "new" } }, "a"],
  [{ "tags.name": { in: ["New", "Old"] } }, "ab"],
  [{ reviews: { some: { stars: 5 } } }, "a"],
  [{ reviews: { every: { stars: { gte: 4 } } } }, "ac"],
  [{ review_via_book: { none: {} } }, "c"],
  [{ $or: [{ order: 1 }, { $not: { done: { ne: false } } }] }, "ab"],
])("%j finds %j, and its negation the rest", async (where, expected) => {
  expect(await found(inUrl(where))).toBe(expected);
  expect(await found(inUrl({ $not: where }))).toBe([..."abc"].filter((id) => !expected.includes(id)).join(""));
  expect(await admin.count("book", where)).toBe(expected.length);
});

test.each([
  ["where[price][gte]=5&where[price][lt]=10", "a"],
  ["where[done]=false", "b"],
  ["where[order]=null", "c"],
  ["where[title]=1000+older", "b"],
  ["where[title][contains]=1000", "b"],
  ["where[big]=1147386954405658705", "b"],
  ["where[order][in]=1,2", "ab"],
  ["where[order][in]=1&where[order][in]=2", "ab"],
  ["where[order][nin][]=1", "bc"],
  ["where[order][in][0]=2&where[order][in][1]=null", "bc"],
  ["where[$or][0][order]=1&where[$or][1][author.name]=Bo", "ab"],
  ["where[reviews][some][stars][lt]=2", "b"],
  ["where[place][near][lat]=52.5&where[place][near][lng]=13.4&where[place][near][meters]=1", "a"],
  ["sort=-price", "bac"],
  ["sort=done&sort=-order&limit=2&offset=1", "ba"],
])("?%s finds %j", async (parameters, expected) => {
  expect(await found(parameters)).toBe(expected);
});

test.each([
  [inUrl({ titel: 1 }), '"title"'],
  [inUrl({ "author.nam": 1 }), '"name"'],
  [inUrl({ order: "1" }), "a number"],
  [inUrl({ order: [1] }), '"in"'],
  [inUrl({ order: { gt3: 1 } }), "not an operator"],
  [inUrl({ order: {} }), "empty"],
  [inUrl({ order: { contains: "1" } }), "not text"],
  [inUrl({ "order.x": 1 }), "no member"],
  [inUrl({ at: "2024-02-30T00:00:00Z" }), "timestamp"],
  [inUrl({ reviews: "r1" }), '"some"'],
  [inUrl({ place: { near: { lat: 91, lng: 0, meters: 1 } } }), "degrees"],
  [inUrl({ $or: {} }), "list"],
  [inUrl({ $nor: [] }), "$nor"],
  ["where={", "not valid JSON"],
  ["where[order]=one", "a number"],
  ["where[order=1", "malformed"],
  ["where[order]=1&where[order][gt]=0", "clashes"],
  ["sort=meta", "no order"],
])("?%s is refused", async (parameters, cause) => {
  expect((await admin.fails(400, "GET", `/data/book?${parameters}`)).detail).toContain(cause);
});

test("a cursor belongs to its collection and sort, and outlives its record", async () => {
  await admin.createMany("country", [
    { id: "x", name: "A" },
    { id: "y", name: "A" },
  ]);
  const { next: cursor } = await admin.query("country", { sort: "name", limit: 1 });
  await admin.fails(400, "POST", "/data/country/_query", { sort: "-name", cursor });
  await admin.fails(400, "POST", "/data/author/_query", { sort: "name", cursor });
  await admin.del("/data/country/x");
  expect(await admin.query("country", { sort: "name", cursor, limit: 2 })).toMatchObject({
    data: [{ id: "y" }, { id: "uk" }],
    next: null,
  });
});

test.each<[object, boolean, string[] | null]>([
  [{}, false, null],
  [{ where: { id: { in: ["a", "b"] } }, sort: "title" }, false, null],
  [{ where: { price: { gt: 1 } }, sort: "-price" }, false, null],
  [{ where: { done: true }, sort: "order" }, false, null],
  [{ where: { title: "a" } }, true, ["title"]],
  [{ sort: "at" }, true, ["at"]],
  [{ where: { done: true } }, true, ["done"]],
  [{ where: { author: "ada" }, sort: "-at" }, true, ["author", "at"]],
])("_explain of %j", async (query, scans, missingIndex) => {
  const plan = await admin.post("/data/book/_explain", query);
  expect(plan).toEqual({
    scans,
    missingIndex,
    steps: expect.arrayContaining([expect.stringMatching(/^(SCAN|SEARCH)/)]),
  });
});
