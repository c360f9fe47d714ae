import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { faultsOf, item, migration, rename, SCHEMA } from "./kit.ts";

test("the listing gives each field with its source and rules", async () => {
  const fields = {
    mail: { type: "text", validation: { required: true, preset: "email" } },
    n: { type: "integer", max: 9 },
  };
  const { admin, visitor } = await newTenant(item(fields, { softDelete: true }));
  const builtins = ["id", "_version", "_owner", "created_at", "updated_at", "deleted", "deleted_at"];
  const [listed] = (await admin.get(SCHEMA)).data;
  expect(listed.collection).toBe("item");
  expect(listed.fields).toEqual([
    ...builtins.map((name) => ({ name, source: "builtin" })),
    { name: "mail", source: "entity", type: "text", required: true, preset: "email" },
    { name: "n", source: "entity", type: "integer", max: 9 },
  ]);
  expect((await visitor.get("/schema")).data).toEqual([]);
  await visitor.fails(403, "GET", SCHEMA);
});

test("the source changes nothing when it is sent back, and sets up another tenant alike", async () => {
  const { admin } = await newTenant({
    entities: [
      { name: "Shelf", idColumn: "code", fields: { code: "uuid", place: "geolocation" }, generateRoutes: false },
      {
        name: "Book",
        tableName: "books",
        softDelete: true,
        fields: {
          title: { type: "string", required: true, maxLength: 80, searchable: true, addedInVersion: "1.1.0" },
          shelf: { type: "reference", entity: "shelf", onDelete: "setNull", inverse: "books" },
          state: { type: "enum", values: ["in", "out"], default: "in" },
          isbn: { type: "text", unique: true, validate: { regex: "^\\d+$", message: "Digits" } },
          parts: { type: "array", items: { type: "object", fields: { price: { type: "decimal", precision: 2 } } } },
        },
        indexes: ["state", { fields: ["shelf", "title"], name: "by_shelf", unique: true }],
        permissions: { read: ["owner", { where: { state: "in" } }] },
        fieldPermissions: { isbn: { write: ["clerk"] } },
        ...migration("1", rename("name", "title")),
      },
    ],
    validation: { sanitize: true },
    businessRules: [{ id: "R1", content: "Be kind", advisory: true }],
  });
  const source = await admin.get(`${SCHEMA}/source`);
  expect(await admin.put(SCHEMA, source)).toMatchObject({ version: 1, changes: [] });
  const other = await newTenant(source);
  expect(await other.admin.get(`${SCHEMA}/source`)).toEqual(source);
  expect(await other.admin.get(SCHEMA)).toEqual(await admin.get(SCHEMA));
});

test("If-Match guards the schema, and its versions are kept", async () => {
  const { admin } = await newTenant(item({ a: "text" }));
  const first = await admin.send("GET", `${SCHEMA}/source`);
  const guard = { "if-match": first.headers.get("etag")! };
  await admin.put(SCHEMA, item({ a: "text", b: "text" }), guard);
  await admin.fails(412, "PUT", SCHEMA, item({ a: "text", c: "text" }), guard);
  await admin.put(SCHEMA, item({ b: "text" }), { "if-match": '"2"' });

  const page = await admin.get(`${SCHEMA}/versions?limit=2`);
  expect(page.data).toMatchObject([
    { version: 3, changes: [{ type: "dropField", entity: "Item", field: "a" }] },
    { version: 2, changes: [{ type: "addField", field: "b" }] },
  ]);
  expect(await admin.get(`${SCHEMA}/versions?cursor=${page.next}`)).toMatchObject({
    data: [{ version: 1 }],
    next: null,
  });
  expect(await admin.get(`${SCHEMA}/source?version=1`)).toEqual(first.body);
  await admin.fails(404, "GET", `${SCHEMA}/source?version=4`);
});

test("a bad schema gets every fault at once, with the nearest valid names", async () => {
  const { admin } = await newTenant();
  const { errors } = await admin.fails(422, "PUT", SCHEMA, {
    name: "Book",
    softDelte: true,
    fields: {
      pages: "intger",
      mail: { type: "text", validation: { preset: "emial", requird: true } },
      sequel: { type: "reference", entity: "Bok" },
    },
    indexes: ["page"],
  });
  const hints = errors.map(({ field, message }: any) => [field, /Did you mean "(.*)"/.exec(message)?.[1]]);
  expect(Object.fromEntries(hints)).toEqual({
    softDelte: "softDelete",
    "fields.pages.type": "integer",
    "fields.mail.validation.preset": "email",
    "fields.mail.validation.requird": "required",
    "fields.sequel.entity": "Book",
    "indexes.0": "pages",
  });
  expect(await admin.get(SCHEMA)).toEqual({ version: 0, data: [] });
});

test("a permission that names no field is refused when it is saved", async () => {
  const { admin } = await newTenant();
  const schema = item({ a: "text" }, { permissions: { read: [{ where: { b: 1 } }] } });
  expect(faultsOf(await admin.fails(422, "PUT", SCHEMA, schema))).toEqual(["Item.permissions.read.0.where:where"]);
  await admin.fails(404, "GET", "/data/item");
});
