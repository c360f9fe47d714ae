import * as fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { type Caller, ids, newTenant } from "../kit.ts";

const [searchable, plain] = [{ type: "text", searchable: true }, { type: "text" }];
const schema = (fields: object, options: object = {}) => ({ name: "Post", fields, softDelete: true, ...options });
let admin: Caller;

beforeEach(async () => {
  ({ admin } = await newTenant(schema({ title: searchable, body: searchable, note: plain })));
  await admin.createMany("post", [
    { id: "a", title: "Crème brûlée", body: "A long recipe that only once mentions tea and sugar", note: "secret" },
    { id: "b", title: "Tea", body: "Tea, tea and TEA" },
    { id: "c", title: "Тест в Straße", body: "東京タワー costs 100% of old_money" },
    { id: "d" },
  ]);
});

const found = async (search: string, query = {}) => ids(await admin.query("post", { search, ...query })).join("");

test("a search finds every word, best match first", async () => {
  const expected = {
    ...{ tea: "ba", "CREME Brulee": "a", "cre\u0300me": "a", "sugar crème": "a", "tea sug": "a", "sug tea": "" },
    ...{ тЕСТ: "c", strasse: "c", 東京: "c", 京東: "", "100%": "c", old_: "c", secret: "", "tea OR costs": "" },
    ...{ '"tea': "ba", "-tea*": "ba", "title:tea": "", "tea AND": "ba", "?!": "", " ": "abcd" },
  };
  const searches = Object.keys(expected).map(async (search) => [search, await found(search)]);
  expect(Object.fromEntries(await Promise.all(searches))).toEqual(expected);
});

test("any typed text is a valid search, which finds itself where it has a word", { tags: "slow" }, async () => {
  const syntax = fc.constantFrom(..."\"'*^:(){}+-, \\\0\ud800", "NEAR", "NOT", "é", "語", "ﷺ", "İ", "\u0301");
  const unit = fc.oneof(syntax, fc.string({ unit: "binary", maxLength: 1 }), fc.string({ maxLength: 2 }));
  for (const search of await fc.sample(fc.string({ unit }), { seed: 1, numRuns: 150 })) {
    const { id } = await admin.post("/data/post", { title: search.toWellFormed() });
    const result = await found(search, { where: { id } });
    if (/[a-z\dé語]/i.test(search)) expect(result, search).toBe(id);
  }
});

test("a search combines with a filter, a sort, pages, a count and an aggregate", async () => {
  expect(await found("tea", { where: { note: "secret" } })).toBe("a");
  for (const [sort, expected] of [
    [[], "ba"],
    ["title", "ab"],
  ] as const) {
    expect((await admin.all("post", { search: "tea", sort, limit: 1 })).map(({ id }) => id).join("")).toBe(expected);
  }
  expect((await admin.query("post", { search: "tea", count: true, limit: 1 })).count).toBe(2);
  expect((await admin.post("/data/post/_aggregate", { search: "tea", select: { n: { count: "*" } } })).data).toEqual([
    { n: 2 },
  ]);
});

test("the index follows updates, deletes and restores", async () => {
  await admin.patch("/data/post/b", { title: "Coffee", body: null });
  expect([await found("tea"), await found("coffee")]).toEqual(["a", "b"]);
  await admin.del("/data/post/b");
  expect([await found("coffee"), await found("coffee", { deleted: "include" })]).toEqual(["", "b"]);
  await admin.post("/data/post/b/restore");
  expect(await found("coffee")).toBe("b");
});

test("the index follows schema changes", async () => {
  await admin.put("/admin/schema", schema({ title: searchable, body: plain, note: searchable }));
  expect([await found("secret"), await found("sugar")]).toEqual(["a", ""]);

  const migrations = [{ version: "2", changes: [{ type: "renameField", from: "note", to: "remark" }] }];
  const fields = { remark: searchable, body: plain, title: searchable, kind: { ...searchable, default: "draft" } };
  await admin.put("/admin/schema", schema(fields, { migrations, softDelete: false }));
  expect(await found("secret draft")).toBe("a");
  await admin.del("/data/post/a");
  await admin.post("/data/post", { id: "a" });
  expect(await found("secret")).toBe("");

  await admin.put("/admin/schema?allowDataLoss=true", schema({ title: plain }, { softDelete: false }));
  expect((await admin.fails(400, "GET", "/data/post?search=tea")).detail).toContain("searchable");
});
