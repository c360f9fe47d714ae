import { LIMITS } from "@quarters/protocol";
import { beforeEach, expect, test } from "vitest";
import type { Caller } from "../kit.ts";
import { newLibrary } from "./library.ts";

let admin: Caller;

beforeEach(async () => {
  ({ admin } = await newLibrary());
});

const PATH = "/data/book/_aggregate";
const aggregate = async (query: object) => (await admin.post(PATH, query)).data;
const each = (field: string) =>
  Object.fromEntries(["sum", "avg", "min", "max", "count"].map((kind) => [kind, { [kind]: field }]));

test("each function skips nulls, and gives null or 0 for no rows", async () => {
  const select = { ...each("price"), all: { count: "*" } };
  expect(await aggregate({ select })).toEqual([{ sum: 15, avg: 7.5, min: 5, max: 10, count: 2, all: 3 }]);
  expect(await aggregate({ select, where: { id: "none" } })).toEqual([
    { sum: null, avg: null, min: null, max: null, count: 0, all: 0 },
  ]);
});

test("groups keep their types, and sort by keys or by values", async () => {
  const query = { groupBy: ["done"], select: { total: { sum: "price" } } };
  const groups = [
    { done: null, total: null },
    { done: false, total: 10 },
    { done: true, total: 5 },
  ];
  expect(await aggregate(query)).toEqual(groups);
  expect(await aggregate({ ...query, sort: "-total", limit: 2 })).toEqual(groups.slice(1));
});

test("a filter through a to-many relation counts a parent once", async () => {
  const where = { "reviews.stars": { gte: 4 }, "tags.name": { ne: "" } };
  expect(await aggregate({ where, select: { n: { count: "*" }, total: { sum: "price" } } })).toEqual([
    { n: 1, total: 5 },
  ]);
});

test.each<[string, unknown[], string]>([
  ["price", [0.1, 0.2], "0.3"],
  ["price", [-0.07, 0.01], "-0.06"],
  ["price", [...Array(999).fill(9999999999999.99), 0.02], "9989999999999990.03"],
  ["order", [Number.MAX_SAFE_INTEGER, 2], "9007199254740993"],
  ["big", Array(3).fill("9223372036854775807"), '"27670116110564327421"'],
  ["big", ["-9223372036854775808", "-9223372036854775808", "1"], '"-18446744073709551615"'],
])("a sum of %s is exact (%#)", async (field, values, sum) => {
  await admin.createMany(
    "book",
    values.map((value) => ({ title: "sum", [field]: value })),
  );
  const { text } = await admin.send("POST", PATH, { where: { title: "sum" }, select: { sum: { sum: field } } });
  expect(text).toBe(`{"data":[{"sum":${sum}}]}`);
});

test("bigints come as text, and groups sort by their exact sums", async () => {
  const [min, max] = ["1147386954405658704", "1147386954405658705"];
  expect(await aggregate({ select: each("big") })).toEqual([
    { sum: "2294773908811317409", avg: `${min}.5`, min, max, count: 2 },
  ]);
  expect(await aggregate({ groupBy: ["id"], select: { sum: { sum: "big" } }, sort: "-sum" })).toMatchObject([
    { id: "b" },
    { id: "a" },
    { id: "c" },
  ]);
});

test("more groups than a page holds are marked as cut", async () => {
  await admin.createMany("book", Array(LIMITS.pageRecords).fill({}));
  const { data, truncated } = await admin.post(PATH, { groupBy: ["id"], select: {} });
  expect([data.length, truncated]).toEqual([LIMITS.pageRecords, true]);
});

test.each([
  [{}, "select"],
  [{ select: {} }, "select"],
  [{ select: { x: { sum: "title" } } }, "needs a number"],
  [{ select: { x: { summ: "price" } } }, '"sum"'],
  [{ select: { x: "price" } }, "one function"],
  [{ select: { done: { count: "*" } }, groupBy: ["done"] }, "groupBy"],
  [{ select: { n: { count: "*" } }, groupBy: ["meta"] }, "JSON"],
  [{ select: { n: { count: "*" } }, sort: "price" }, "not in the result"],
])("%j is refused", async (query, cause) => {
  expect((await admin.fails(400, "POST", PATH, query)).detail).toContain(cause);
});
