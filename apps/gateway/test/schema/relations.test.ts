import { expect, test } from "vitest";
import { ids, newTenant } from "../kit.ts";
import { costOf, faultsOf, item, rowsOf } from "./kit.ts";

const to = (entity: string, options = {}) => ({ type: "reference", entity, ...options });

async function family(field: object, options: object = {}) {
  const tenant = await newTenant([
    { name: "Parent", fields: {}, permissions: { delete: ["public"], read: ["public"] }, ...options },
    { name: "Child", fields: { parent: field }, ...options },
  ]);
  await tenant.admin.createMany("parent", [{ id: 1 }, { id: 2 }, { id: 3 }]);
  return tenant;
}

test.each([false, true])("restrict holds while a live record points there (softDelete: %s)", async (softDelete) => {
  const { admin } = await family(to("Parent"), { softDelete });
  expect((await admin.post("/data/child", { id: "a", parent: 1 })).parent).toBe("1");
  expect((await admin.fails(409, "DELETE", "/data/parent/1")).detail).toContain("child.parent");
  await admin.del("/data/child/a");
  await admin.del("/data/parent/1");
  expect(faultsOf(await admin.fails(422, "POST", "/data/child", { parent: "1" }))).toEqual(["parent:reference"]);
});

test.each([
  ["cascade", false, "delete", [{ id: "c" }]],
  ["cascade", true, "delete", [{ id: "c" }]],
  ["setNull", false, "update", [{ parent: null, _version: 2 }, { parent: null }, { parent: "2", _version: 1 }]],
  ["setNull", true, "update", [{ parent: null, _version: 2 }, { parent: null }, { parent: "2", _version: 1 }]],
])(
  "%s is carried out and logged whatever the caller's rights (softDelete: %s)",
  async (onDelete, softDelete, kind, left) => {
    const tenant = await family(to("Parent", { onDelete }), { softDelete });
    await tenant.admin.createMany("child", [
      { id: "a", parent: 1 },
      { id: "b", parent: 1 },
      { id: "c", parent: 2 },
    ]);
    await tenant.visitor.del("/data/parent/1");
    expect(await tenant.admin.all("child")).toMatchObject(left);
    const log = await rowsOf(tenant, "SELECT * FROM _changes WHERE kind IN ('update', 'delete') ORDER BY seq");
    expect(log.map((entry) => `${entry.kind} ${entry.record_id}`)).toEqual(["delete 1", `${kind} a`, `${kind} b`]);
    expect(new Set(log.map(({ actor }) => actor)).size).toBe(1);
  },
);

test("a restore brings back one record, and only once its target is back", async () => {
  const { admin } = await family(to("Parent", { onDelete: "cascade" }), { softDelete: true });
  await admin.post("/data/child", { id: "a", parent: 1 });
  await admin.del("/data/parent/1");
  await admin.fails(422, "POST", "/data/child/a/restore");
  await admin.post("/data/parent/1/restore");
  expect(await admin.count("child")).toBe(0);
  expect((await admin.post("/data/child/a/restore")).parent).toBe("1");
});

test("a cascade from an entity with soft deletion into one without it is warned of", async () => {
  const { saved } = await newTenant([
    { name: "Parent", fields: {}, softDelete: true },
    { name: "Child", fields: { parent: to("Parent", { onDelete: "cascade" }) } },
  ]);
  expect(saved.warnings).toMatchObject([{ code: "permanent_cascade" }]);
});

test("a list of references keeps its order, and loses a deleted target", async () => {
  const { admin } = await family({ type: "references", entity: "Parent", inverse: "children" }, { softDelete: true });
  await admin.createMany("child", [
    { id: "a", parent: [3, 1, 2] },
    { id: "b", parent: [1] },
  ]);
  expect(faultsOf(await admin.fails(422, "POST", "/data/child", { parent: [1, 9] }))).toEqual(["parent.1:reference"]);
  await admin.fails(422, "POST", "/data/child", { parent: [1, "1"] });
  expect(ids({ data: (await admin.get("/data/child/a?expand=parent"))._expand.parent })).toEqual(["3", "1", "2"]);
  expect(ids({ data: (await admin.get("/data/parent/1?expand=children"))._expand.children })).toEqual(["a", "b"]);
  await admin.del("/data/child/b");
  await admin.del("/data/parent/1");
  expect((await admin.get("/data/child/a")).parent).toEqual(["3", "2"]);
  expect((await admin.post("/data/child/b/restore")).parent).toEqual([]);
});

test("a cascade follows a long chain, and a restrict at its end undoes it all", async () => {
  const tenant = await newTenant(item({ up: to("Item", { onDelete: "cascade" }), pin: to("Item") }));
  const { admin } = tenant;
  await admin.createMany(
    "item",
    Array.from({ length: 2000 }, (_, id) => ({ id, up: Math.max(id - 1, 0) })),
  );
  await admin.post("/data/item", { id: "holder", pin: 1999 });
  const log = await rowsOf(tenant, "SELECT max(seq) FROM _changes");
  await admin.fails(409, "DELETE", "/data/item/0");
  expect([await admin.count("item"), await rowsOf(tenant, "SELECT max(seq) FROM _changes")]).toEqual([2001, log]);
  await admin.patch("/data/item/holder", { up: 5 });
  await admin.del("/data/item/0");
  expect(await admin.count("item")).toBe(0);
});

test("a cycle of required references is made in one batch, and deleted as one", async () => {
  const { admin } = await newTenant([
    { name: "Hen", fields: { egg: to("Egg", { required: true, onDelete: "cascade" }) } },
    { name: "Egg", fields: { hen: to("Hen", { required: true, onDelete: "cascade" }) } },
  ]);
  const hen = { op: "create", collection: "hen", data: { id: "h", egg: "e" } };
  await admin.fails(422, "POST", "/batch", { operations: [hen] });
  await admin.post("/batch", { operations: [hen, { op: "create", collection: "egg", data: { id: "e", hen: "h" } }] });
  await admin.del("/data/egg/e");
  expect([await admin.count("hen"), await admin.count("egg")]).toEqual([0, 0]);
});

test.each([
  ["a list", { type: "references", entity: "Parent" }, [1], 500],
  ["setNull", to("Parent", { onDelete: "setNull" }), 1, 500],
  ["cascade", to("Parent", { onDelete: "cascade" }), 1, 0],
])("a delete through %s reads a few rows for each that it reaches", async (_, field, parent, left) => {
  const tenant = await family(field, { softDelete: true, indexes: [["deleted", "updated_at"]] });
  await tenant.admin.createMany("child", Array(500).fill({ parent }));
  const { read } = await costOf(tenant, () => tenant.admin.del("/data/parent/1"));
  expect(read).toBeGreaterThan(500);
  expect(read).toBeLessThan(500 * 20);
  expect(await tenant.admin.count("child")).toBe(left);
});
