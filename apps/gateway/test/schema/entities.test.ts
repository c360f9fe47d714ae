import { expect, test } from "vitest";
import { ids, newTenant } from "../kit.ts";
import { FORCED, faultsOf, item, migration, rename, rowsOf, SCHEMA } from "./kit.ts";

test("a collection is named by tableName, or else in snake case", async () => {
  const { admin } = await newTenant([
    { name: "HTTPLogEntry", fields: {} },
    { name: "Person", tableName: "people", idColumn: "key", timestamps: false, fields: {} },
  ]);
  const entry = await admin.post("/data/http_log_entry", {});
  expect(Object.keys(entry).sort()).toEqual(["_owner", "_version", "created_at", "id", "updated_at"]);
  expect(await admin.post("/data/people", { key: "a" })).toEqual({ key: "a", _version: 1, _owner: null });
  await admin.fails(404, "POST", "/data/person", {});
});

test("soft deletion frees a unique value, and restoring its first holder is a conflict", async () => {
  const { admin } = await newTenant(item({ slug: { type: "text", unique: true } }, { softDelete: true }));
  await admin.post("/data/item", { id: "a", slug: "x" });
  await admin.del("/data/item/a");
  await admin.fails(404, "GET", "/data/item/a");
  await admin.post("/data/item", { id: "b", slug: "x" });
  await admin.fails(409, "POST", "/data/item/a/restore");
  await admin.del("/data/item/b");
  expect(await admin.post("/data/item/a/restore")).toMatchObject({ slug: "x", deleted: false, deleted_at: null });
});

test.each([
  ["create", "POST", "/data/item", {}],
  ["read", "GET", "/data/item/a", undefined],
  ["list", "GET", "/data/item", undefined],
  ["update", "PATCH", "/data/item/a", {}],
  ["delete", "DELETE", "/data/item/a", undefined],
])("generateRoutes turns off %s", async (kind, method, path, body) => {
  const { admin } = await newTenant(item({}));
  await admin.post("/data/item", { id: "a" });
  await admin.put(SCHEMA, item({}, { generateRoutes: { [kind]: false } }));
  await admin.fails(405, method, path, body);
  await admin.get(kind === "list" ? "/data/item/a" : "/data/item");
});

test("single, composite and named indexes are built, and dropped again", async () => {
  const fields = { a: "text", b: "integer" };
  const indexes = ["a", ["a", "b"], { fields: ["b", "created_at"], name: "recent" }];
  const tenant = await newTenant(item({ ...fields, b: { type: "integer", index: true } }, { indexes }));
  const indexed = async () =>
    (await rowsOf(tenant, "SELECT sql FROM sqlite_master WHERE type = 'index' AND tbl_name = 'item'"))
      .map(({ sql }) => /\((.*)\)/.exec(sql)![1]!.replaceAll('"', ""))
      .sort();
  expect(await indexed()).toEqual(["a", "a, b", "b", "b, created_at", "id"]);
  await tenant.admin.put(SCHEMA, item(fields));
  expect(await indexed()).toEqual(["id"]);
});

test.each([
  "index",
  "order",
  "group",
  "constructor",
  "toString",
  "rowid",
  "OID",
  "value",
  "key",
  "true",
  "t",
  "target",
])("a field and a collection named %s work everywhere", async (name) => {
  const schema = (fields: object, options = {}) => ({
    name: "Odd",
    tableName: name,
    fields: { links: { type: "references", entity: "Odd" }, ...fields },
    permissions: { read: ["public"] },
    fieldPermissions: { links: { write: [] } },
    ...options,
  });
  const { admin, visitor } = await newTenant(schema({ [name]: { type: "text", unique: true, searchable: true } }));
  await admin.createMany(name, [{ id: "a", [name]: "2" }, { id: "b", [name]: "1", links: ["a"] }, { id: "c" }]);
  await admin.patch(`/data/${name}/a`, { [name]: "3" });
  await admin.fails(409, "POST", `/data/${name}`, { [name]: "1" });
  expect(ids(await visitor.query(name, { sort: `-${name}` }))).toEqual(["a", "b", "c"]);
  expect(ids(await visitor.query(name, { search: "3" }))).toEqual(["a"]);
  expect(ids(await visitor.get(`/data/${name}?where[${name}]=1`))).toEqual(["b"]);
  const listed = await visitor.query(name, { where: { [name]: "1" }, fields: name });
  expect(JSON.stringify(listed.data)).toBe(`[{"id":"b","${name}":"1"}]`);

  await admin.put(SCHEMA, schema({ [name]: { type: "integer", enum: [1, 3] } }, { softDelete: true }));
  await admin.put(SCHEMA, schema({ plain: "integer" }, { softDelete: true, ...migration("1", rename(name, "plain")) }));
  await admin.del(`/data/${name}/a`);
  await admin.put(FORCED, schema({ plain: "integer", [name]: { type: "references", entity: "Odd", default: ["c"] } }));
  await admin.del(`/data/${name}/c`);
  expect(await admin.all(name)).toMatchObject([{ id: "b", plain: 1, links: [], [name]: [] }]);
});

test("80 fields can be written, converted and all replaced, and 81 are refused", async () => {
  const wide = (prefix: string, value: (at: number) => unknown, length = 80) =>
    Object.fromEntries(Array.from({ length }, (_, at) => [prefix + at, value(at)]));
  const options = { softDelete: true };
  const { admin } = await newTenant(
    item(
      wide("f", () => "integer"),
      options,
    ),
  );
  await admin.post("/data/item", { id: "a", ...wide("f", () => 0) });
  await admin.put(
    "/data/item/a",
    wide("f", (at) => (at % 2 ? at : null)),
  );
  await admin.put(
    SCHEMA,
    item(
      wide("f", () => "text"),
      options,
    ),
  );
  expect(await admin.all("item")).toMatchObject([wide("f", (at) => (at % 2 ? String(at) : null))]);
  await admin.put(
    FORCED,
    item(
      wide("g", (at) => ({ type: "integer", default: at })),
      options,
    ),
  );
  expect(await admin.get("/data/item/a")).toMatchObject(wide("g", (at) => at));
  const refusal = await admin.fails(422, "PUT", FORCED, item(wide("g", () => "integer", 81)));
  expect(faultsOf(refusal)).toEqual(["entities.definitions.Item.fields:limit"]);
});

test("with no model, a rule in prose lets only an admin write what it covers", async () => {
  const open = { fields: {}, permissions: { create: ["public"], read: ["public"] } };
  const entities = [
    { name: "Loan", ...open },
    { name: "Note", ...open },
  ];
  const rule = { id: "R1", content: "Lend at most three books", entities: ["Loan"] };
  const { admin, visitor, saved } = await newTenant({ entities, businessRules: [rule] });
  expect(saved.warnings).toMatchObject([{ code: "rule_not_enforced" }]);
  expect((await visitor.fails(503, "POST", "/data/loan", {})).detail).toMatch(/R1.*model.*function.*advisory/);
  await admin.post("/data/loan", {});
  await visitor.post("/data/note", {});
  await admin.put(SCHEMA, { entities, businessRules: [{ ...rule, advisory: true }] });
  await visitor.post("/data/loan", {});
  expect(await visitor.count("loan")).toBe(2);
});
