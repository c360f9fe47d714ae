// @module-tag slow
import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { beyond, expectRefusal, MB, members, text, times } from "./kit.ts";

const item = (fields: object, rest: object = {}) => ({ name: "Item", fields, ...rest });
const beside = (rest: object) => ({ entities: [item({ n: "integer" })], ...rest });
const nest = (levels: number, inner: unknown, wrap: (inner: unknown) => unknown) =>
  times(levels, (at) => at).reduce(wrap, inner);
const NUMBERS = members(80, () => "integer");
const RUN = "export const run = () => true;";

/** A limit, a schema of a given size, and a record that the largest such schema takes. */
const SCHEMAS: [string, number, (size: number) => object, object?][] = [
  ["entities", 200, (size) => times(size, (at) => ({ name: at ? `E${at}` : "Item", fields: { n: "integer" } }))],
  ["fields", 80, (size) => item(members(size, () => "text")), members(80, () => "a")],
  [
    "fields that are unique and searchable, beside every built-in",
    80,
    (size) =>
      item(
        members(size, () => ({ type: "text", unique: true, searchable: true })),
        { softDelete: true, ttl: 3600 },
      ),
    members(80, () => "a"),
  ],
  [
    "members of an object",
    80,
    (size) => item({ v: { type: "object", fields: members(size, () => "text") } }),
    { v: members(80, () => "a") },
  ],
  [
    "indexes of 8 fields",
    64,
    (size) =>
      item(NUMBERS, { indexes: times(size, (at) => ({ fields: times(8, (n) => `f${(at + n) % 80}`), unique: true })) }),
    members(80, (at) => at),
  ],
  ["fields of an index", 8, (size) => item(NUMBERS, { indexes: [times(size, (at) => `f${at}`)] }), { f7: 1 }],
  ["checks", 32, (size) => item({ n: "integer" }, { checks: times(size, (at) => `n > ${at}`) }), { n: 32 }],
  [
    "characters of a check",
    4000,
    (size) => item({ s: "text" }, { checks: [`s <> '${text(size - "s <> ''".length)}'`] }),
    { s: "a" },
  ],
  [
    "parentheses of a check",
    24,
    (size) => item({ n: "integer" }, { checks: [`${"(".repeat(size)}n > 0${")".repeat(size)}`] }),
    { n: 1 },
  ],
  [
    "bytes of a LIKE pattern",
    50,
    (size) => item({ s: "text" }, { checks: [`s LIKE 'a_${text(size - 2)}'`] }),
    { s: `ab${text(48)}` },
  ],
  [
    "migrations",
    500,
    (size) => {
      const rename = (at: number) => [{ type: "renameField", from: `v${at}`, to: `v${at + 1}` }];
      return item({ v500: "text" }, { migrations: times(size, (version) => ({ version, changes: rename(version) })) });
    },
    { v500: "a" },
  ],
  [
    "characters of a field's name",
    63,
    (size) => item({ [text(size)]: { type: "text", unique: true, searchable: true } }),
    { [text(63)]: "a" },
  ],
  ["characters of an entity's name", 63, (size) => item({}, { name: text(size), tableName: "item" })],
  ["characters of a description", 4000, (size) => item({ v: { type: "text", description: text(size) } })],
  ["characters of a message", 4000, (size) => item({ v: { type: "text", max: 1, message: text(size) } })],
  ["characters of a pattern", 1000, (size) => item({ v: { type: "text", pattern: text(size) } }), { v: text(1000) }],
  [
    "levels of arrays",
    8,
    (size) => item({ v: nest(size, "integer", (items) => ({ type: "array", items })) }),
    { v: nest(8, 1, (inner) => [inner]) },
  ],
  [
    "levels of objects",
    8,
    (size) => item({ v: nest(size, "integer", (v) => ({ type: "object", fields: { v } })) }),
    { v: nest(8, 1, (v) => ({ v })) },
  ],
  ["values of an enum", 1000, (size) => item({ v: { type: "enum", values: times(size, String) } }), { v: "999" }],
  ["bytes of a file field", 100 * MB, (maxSize) => item({ v: { type: "file", maxSize } })],
  [
    "entries of a permission",
    32,
    (size) => item({ n: "integer" }, { permissions: { read: times(size, (n) => ({ where: { n } })) } }),
  ],
  [
    "business rules",
    200,
    (size) =>
      beside({ functions: RUN, businessRules: times(size, (at) => ({ id: `r${at}`, content: "a", function: "run" })) }),
  ],
  ["routes", 200, (size) => beside({ functions: RUN, routes: members(size, () => ({ function: "run" })) })],
  ["channels", 200, (size) => beside({ channels: members(size, () => ["public"]) })],
  ["characters of the functions", 1_000_000, (size) => beside({ functions: RUN.padStart(size) })],
  ["locks", 200, (size) => beside({ locks: members(size, () => ["public"]) })],
];

test.each(SCHEMAS)("%s: %i work, and more change nothing", async (_name, most, schema, record = {}) => {
  const { admin, evict } = await newTenant();
  const before = await admin.get("/admin/schema");
  // Further past, the limits of the whole document would answer first.
  for (const size of beyond(most, Math.min(most * 3, most + 500_000)))
    expectRefusal(await admin.send("PUT", "/admin/schema", schema(size)), 422, most);
  expect(await admin.get("/admin/schema")).toEqual(before);

  await admin.put("/admin/schema", schema(most));
  await evict();
  const { id } = await admin.post("/data/item", record);
  expect(await admin.get(`/data/item/${id}`)).toMatchObject(record);
  expect((await admin.put("/admin/schema", await admin.get("/admin/schema/source"))).changes).toEqual([]);
});

test("a schema of 1.5 MB is kept, and can be read and sent back", async () => {
  const { admin, evict } = await newTenant();
  const fields = members(76, () => ({ type: "text", description: text(4000) }));
  const schema = JSON.stringify(times(5, (at) => ({ name: `E${at}`, fields })));
  for (const size of beyond(1.5 * MB))
    expectRefusal(await admin.send("PUT", "/admin/schema", schema.padEnd(size)), 413, 1.5 * MB);
  expect((await admin.get("/admin/schema")).data).toEqual([]);
  await admin.put("/admin/schema", schema.padEnd(1.5 * MB));
  await evict();
  await admin.post("/data/e4", { f75: "a" });
  expect((await admin.put("/admin/schema", await admin.get("/admin/schema/source"))).changes).toEqual([]);
});

test("the checks of a schema have 50,000 tokens", async () => {
  const { admin } = await newTenant();
  /** Each check has 500 tokens. */
  const check = `n NOT IN (${times(248, (at) => at)})`;
  const schema = (checks: number) =>
    times(checks, (at) => ({ name: `E${at}`, fields: { n: "integer" }, checks: [check] }));
  expectRefusal(await admin.send("PUT", "/admin/schema", schema(101)), 422, 50_000);
  await admin.put("/admin/schema", schema(100));
  await admin.fails(422, "POST", "/data/e99", { n: 247 });
});
