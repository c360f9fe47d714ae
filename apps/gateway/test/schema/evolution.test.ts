import { expect, test } from "vitest";
import { ids, newTenant, type TestTenant } from "../kit.ts";
import { costOf, FORCED, faultsOf, item, migration, rename, rowsOf, SCHEMA } from "./kit.ts";

async function holding(schema: object, ...records: object[]) {
  const tenant = await newTenant(schema);
  await tenant.admin.createMany("item", records);
  return tenant;
}

/** All that a schema change could leave behind. */
const stateOf = (tenant: TestTenant) =>
  Promise.all([
    ...["sqlite_master", "item", "_links", "_schemas", "_changes"].map((table) =>
      rowsOf(tenant, `SELECT * FROM ${table}`),
    ),
    tenant.admin.get(SCHEMA),
  ]);

test("new fields hold null or their default, as a new record would", async () => {
  const { admin } = await holding(item({ n: "text" }), { id: 1, n: "1" }, { id: 2, n: "2" });
  const uuid = { type: "uuid", autoValue: "uuid" };
  const fields = {
    n: "integer",
    code: { type: "text", unique: true },
    state: { type: "text", required: true, default: "new" },
    key: { ...uuid, unique: true },
    box: {
      type: "object",
      default: { big: 5 },
      fields: { big: "bigint", on: { type: "boolean", default: true }, uuid },
    },
    links: { type: "references", entity: "Item", default: [2] },
  };
  await admin.put(SCHEMA, item(fields));
  await admin.post("/data/item", {});
  const records = await admin.all("item", { where: { state: "new" } });
  expect(records).toMatchObject(Array(3).fill({ code: null, box: { big: "5", on: true }, links: ["2"] }));
  expect(new Set(records.flatMap(({ key, box }) => [key, box.uuid])).size).toBe(6);
  await admin.del("/data/item/2");
  expect((await admin.get("/data/item/1")).links).toEqual([]);
});

test("an undeclared rename is data loss, and a declared swap happens once", async () => {
  const { admin } = await holding(item({ a: { type: "text", unique: true }, b: "text" }), { a: "A", b: "B" });
  expect((await admin.fails(409, "PUT", SCHEMA, item({ c: "text", b: "text" }))).code).toBe("data_loss");
  const typo = await admin.fails(422, "PUT", FORCED, item({ c: "text", b: "text" }, migration("1", rename("aa", "c"))));
  expect(typo.detail).toContain('Did you mean "a"?');
  const swap = item(
    { a: "text", b: { type: "text", unique: true } },
    migration("1", rename("a", "x"), rename("b", "a"), rename("x", "b")),
  );
  await admin.put(SCHEMA, swap);
  expect(await admin.put(SCHEMA, swap)).toMatchObject({ version: 2, changes: [] });
  expect(await admin.all("item")).toMatchObject([{ a: "B", b: "A" }]);
  await admin.fails(409, "POST", "/data/item", { b: "A" });
});

const BASE = { a: "text", unused: "text", box: { type: "object", fields: { x: "text" } } };
test.each<[string, object]>([
  ["dropField", item({ box: BASE.box }, { softDelete: true })],
  ["dropMembers", item({ ...BASE, box: { type: "object", fields: {} } }, { softDelete: true })],
  ["dropEntity", []],
  ["softDelete", item(BASE)],
  ["timestamps", item(BASE, { softDelete: true, timestamps: false })],
])("%s needs allowDataLoss, also for a soft-deleted record", async (type, next) => {
  const tenant = await holding(item(BASE, { softDelete: true }), { id: "a", a: "A", box: { x: "X" } });
  const { admin } = tenant;
  await admin.del("/data/item/a");
  const state = await stateOf(tenant);
  await admin.fails(409, "PUT", SCHEMA, next);
  await admin.fails(409, "PUT", `${SCHEMA}?dryRun=true`, next);
  const rehearsed = await admin.put(`${FORCED}&dryRun=true`, next);
  expect(rehearsed.changes.filter((change: any) => change.dataLoss)).toMatchObject([{ type, dataLoss: 1 }]);
  expect(await stateOf(tenant)).toEqual(state);
  expect(await admin.put(FORCED, next)).toEqual(rehearsed);
});

test.each<[string, object, object?]>([
  ["Item.v:required", { type: "text", required: true }],
  ["Item.v:unique", { type: "text", unique: true, caseInsensitive: true }],
  ["Item.v:enum", { type: "text", enum: ["x"] }],
  ["Item.v:reference", { type: "reference", entity: "Item" }],
  ["Item.w:unique", { type: "text" }, { indexes: [{ fields: ["w"], unique: true }] }],
])("stored records stand in the way of %s, and the steps before it are undone", async (fault, v, options) => {
  const links = { type: "references", entity: "Item" };
  const records = [{ id: "a", v: "x", n: "1", w: "w" }, { id: "b", v: "X", w: "w", links: ["a"] }, { gone: "g" }];
  const tenant = await holding(item({ v: "text", n: "text", w: "text", gone: "text", links }), ...records);
  const state = await stateOf(tenant);
  const fields = { v, m: "integer", w: { type: "text", searchable: true }, more: { type: "text", default: "d" } };
  const next = item(fields, { tableName: "moved", softDelete: true, ...migration("1", rename("n", "m")), ...options });
  const refusal = await tenant.admin.fails(422, "PUT", FORCED, next);
  expect(faultsOf(refusal)).toEqual([fault]);
  expect(refusal.detail).toMatch(/[12] stored records? .*\(ids: /);
  expect(await stateOf(tenant)).toEqual(state);
  await tenant.evict();
  expect(await stateOf(tenant)).toEqual(state);
  await tenant.admin.del("/data/item/a");
  expect((await tenant.admin.get("/data/item/b")).links).toEqual([]);
});

test("other rules bind only later writes to their field, and loosened rules end", async () => {
  const { admin } = await holding(item({ v: { type: "text", required: true, unique: true }, n: "integer" }), {
    id: "a",
    v: "x",
  });
  await admin.put(SCHEMA, item({ v: { type: "text", min: 3 }, n: "integer" }));
  await admin.put("/data/item/a", { ...(await admin.get("/data/item/a")), n: 1 });
  await admin.fails(422, "PATCH", "/data/item/a", { v: "y" });
  await admin.createMany("item", [{}, { v: "abc" }, { v: "abc" }]);
  expect(await admin.count("item")).toBe(4);
});

test("turning validation on holds stored records to required and enum, nested ones too", async () => {
  const needed = { type: "text", required: true };
  const fields = {
    v: needed,
    box: { type: "object", fields: { needed } },
    tags: { type: "array", items: { type: "enum", values: ["a"] } },
  };
  const { admin } = await holding(item(fields, {}, { enabled: false }), { box: {}, tags: ["b"] });
  const refusal = await admin.fails(422, "PUT", SCHEMA, item(fields));
  expect(faultsOf(refusal).sort()).toEqual(["Item.box:type", "Item.tags:type", "Item.v:required"]);
});

test("softDelete and timestamps can be turned on over stored records", async () => {
  const start = new Date().toISOString();
  const fields = { v: { type: "text", unique: true } };
  const { admin } = await holding(item(fields, { timestamps: false }), { id: "a", v: "x" });
  const end = new Date().toISOString();
  await admin.put(SCHEMA, item(fields, { softDelete: true }));
  const { created_at, updated_at, deleted } = await admin.get("/data/item/a");
  expect([start <= created_at, created_at <= end, updated_at, deleted]).toEqual([true, true, created_at, false]);
  await admin.del("/data/item/a");
  await admin.post("/data/item", { v: "x" });
  expect(ids(await admin.query("item", { deleted: "only" }))).toEqual(["a"]);
});

test("a new field adopts the undeclared members of its name", async () => {
  const loose = { strictMode: false };
  const { admin } = await holding(item({ a: "text" }, {}, loose), { a: "A", n: "5", b: "B" }, {});
  await admin.fails(409, "PUT", SCHEMA, item({ b: "text" }, migration("1", rename("a", "b")), loose));
  await admin.fails(422, "PUT", SCHEMA, item({ a: "text", b: "integer" }));
  await admin.put(SCHEMA, item({ a: "text", n: { type: "integer", default: 1 } }));
  expect(await admin.all("item")).toMatchObject([{ n: 5, b: "B" }, { n: 1 }]);
});

test("a parent can be renamed and rewritten under children that cascade, and it outlasts an eviction", async () => {
  const child = (parent: object) => ({ name: "Child", fields: { parent } });
  const link = (entity: string) => ({ type: "reference", entity, onDelete: "cascade" });
  const tenant = await holding(
    [{ name: "Item", fields: { n: "text" } }, child(link("Item"))],
    { id: "a", n: "1" },
    { id: "b" },
  );
  const { admin } = tenant;
  await admin.createMany("child", [{ parent: "a" }, { parent: "b" }]);
  const thing = { name: "Thing", fields: { n: "integer" }, idColumn: "key" };
  await admin.put(SCHEMA, [{ ...thing, tableName: "item" }, child(link("Thing"))]);
  await admin.put(SCHEMA, [thing, child(link("Thing"))]);
  await admin.fails(422, "PUT", SCHEMA, [thing, child(link("Child"))]);
  await tenant.evict();
  expect(await admin.all("child", { expand: "parent" })).toMatchObject([
    { _expand: { parent: { key: "a", n: 1 } } },
    {},
  ]);
  await admin.del("/data/thing/a");
  await admin.put(SCHEMA, [thing, child({ type: "text" })]);
  await admin.del("/data/thing/b");
  expect(await admin.all("child")).toMatchObject([{ parent: "b" }]);
});

test("a search index is built, replaced and dropped, and a dry run of each leaves it as it was", async () => {
  const searched = { type: "text", searchable: true };
  const { admin } = await holding(item({ a: searched, b: "text" }), { a: "apple", b: "pear" });
  const found = async (search: string) => (await admin.query("item", { search })).data.length;
  for (const next of [item({ a: "text", b: searched }), item({ a: "text", b: "text" }), []]) {
    await admin.put(`${FORCED}&dryRun=true`, next);
    expect([await found("apple"), await found("pear")]).toEqual([1, 0]);
  }
  await admin.put(SCHEMA, item({ a: "text", b: searched }));
  expect([await found("apple"), await found("pear")]).toEqual([0, 1]);
});

const INDEXED = { type: "text", required: true, unique: true, searchable: true };
test.each([
  ["a rename", item({ b: INDEXED }, migration("1", rename("a", "b")))],
  ["an added optional field", item({ a: INDEXED, b: "integer" })],
])("%s writes as many rows in a large table as in a small one", async (_, next) => {
  const written = async (length: number) => {
    const tenant = await holding(item({ a: INDEXED }), ...Array.from({ length }, (_, at) => ({ a: `v${at}` })));
    return (await costOf(tenant, () => tenant.admin.put(SCHEMA, next))).written;
  };
  const few = await written(1);
  expect(few).toBeGreaterThan(0);
  expect(await written(500)).toBe(few);
});
