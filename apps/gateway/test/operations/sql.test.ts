import { beforeAll, describe, expect, test } from "vitest";
import { type Caller, ids, newTenant, type TestTenant } from "../kit.ts";
import { runSql } from "../queries/meter.ts";

const schema = [
  { name: "Tag", fields: { label: { type: "text", unique: true } } },
  { name: "Note", softDelete: true, fields: { item: { type: "reference", entity: "Item", onDelete: "cascade" } } },
  {
    name: "Item",
    fields: {
      name: { type: "text", searchable: true, min: 2 },
      stock: { type: "integer", default: 7 },
      big: "bigint",
      open: "boolean",
      meta: "json",
      password: "text",
      main: { type: "reference", entity: "Tag" },
      tags: { type: "references", entity: "Tag" },
    },
  },
];

async function setUp() {
  const tenant = await newTenant(schema);
  await tenant.admin.createMany("tag", [
    { id: "t1", label: "one" },
    { id: "t2", label: "two" },
  ]);
  await tenant.admin.createMany("item", [
    { id: "a", name: "Apple", stock: 3, big: "9007199254740993", password: "Secret-123", main: "t1", tags: ["t1"] },
    { id: "5", name: "Pear", stock: 4, meta: { sizes: [1, 2] } },
  ]);
  return tenant;
}

const read = (admin: Caller, sql: string, params?: unknown[]) => admin.post("/admin/sql", { sql, params });
const write = (admin: Caller, sql: string, params?: unknown[]) =>
  admin.post("/admin/sql", { sql, params, write: true });
const counting = (to: number) => `WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n WHERE x < ${to})`;

describe("on one tenant", () => {
  let tenant: TestTenant;
  beforeAll(async () => {
    tenant = await setUp();
  });

  test.each<[string, unknown[], unknown[][]]>([
    ["SELECT name FROM item ORDER BY stock DESC; -- done", [], [["Pear"], ["Apple"]]],
    ["select name from ITEM where id = ? /* ; */", [5], [["Pear"]]],
    ["SELECT ?2, ?1, ? / 2, ?", ["a;b", null, 7, true], [[null, "a;b", 3, 1]]],
    [
      "SELECT big, big - 2, 1.5, x'00ff', 1e999 FROM item WHERE big",
      [],
      [["9007199254740993", 2 ** 53 - 1, 1.5, "00ff", "Infinity"]],
    ],
    ["SELECT i.name, t.label FROM [item] i JOIN 'tag' t ON t.id = i.main", [], [["Apple", "one"]]],
    ["SELECT sum(e.value) FROM item, json_each(meta, '$.sizes') e", [], [[3]]],
    ["SELECT count(*) FROM item WHERE name = '_changes' OR name LIKE 'sqlite_%'", [], [[0]]],
    [
      "VALUES (1, 'it''s'), (2, '--')",
      [],
      [
        [1, "it's"],
        [2, "--"],
      ],
    ],
    [`${counting(100_000)} SELECT count(*) FROM n`, [], [[100_000]]],
    ["WITH n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n LIMIT 2) SELECT x FROM n", [], [[1], [2]]],
    ["WITH replace AS (SELECT 1 AS x) SELECT replace(x, 1, 2) FROM replace", [], [["2"]]],
    ["SELECT rank() OVER w FROM item WINDOW w AS (ORDER BY stock)", [], [[1], [2]]],
  ])("%s", async (sql, params, rows) => {
    expect((await read(tenant.admin, sql, params)).rows).toEqual(rows);
  });

  test("columns are named as written, and leave out hashes and the store's own", async () => {
    const { columns } = await read(tenant.admin, "SELECT *, name, stock + 1 FROM item");
    expect(columns.join()).toBe(
      "id,name,stock,big,open,meta,main,tags,_version,_owner,created_at,updated_at,name,stock + 1",
    );
  });

  test.each<[string, number, RegExp]>([
    ...[
      "_keys",
      '"_KEYS"',
      "'_keys'",
      "[_keys]",
      "`_keys`",
      "/**/_keys",
      "\ufeff_keys",
      "item, ('_keys')",
      "sqlite_master",
      "pragma_table_info('item')",
      "main.item",
      "'MAIN' . item",
    ].map((from): [string, number, RegExp] => [`SELECT * FROM ${from}`, 403, /collection/]),
    ["SELECT 1 WHERE (1, 2) IN '_format'", 403, /collection/],
    ["UPDATE _tenant SET id = 'x'", 403, /collection/],
    ...["DROP TABLE item", "PRAGMA foreign_keys", "CREATE TABLE x (a)", "EXPLAIN SELECT 1"].map(
      (sql): [string, number, RegExp] => [sql, 403, /A statement is/],
    ),
    ["SELECT 1; DELETE FROM item", 400, /one statement/],
    ["SELECT 1) SELECT (1", 400, /parentheses/],
    ["SELECT 'open", 400, /never closed/],
    ["SELECT :name", 400, /parameters as \?/],
    ["SELECT ?", 400, /takes 1 parameters/],
    [" -- nothing", 400, /empty/],
    ["SELECT * FROM nowhere", 400, /^no such table: nowhere$/],
    ["SELECT json('{')", 400, /^malformed JSON$/],
    ["SELECT 1 FROM item WHERE", 400, /syntax error/],
    ["SELECT substr(password, 1) FROM item", 400, /^no such column: password$/],
    ["SELECT _seq FROM item", 400, /no such column/],
    ["UPDATE item SET name = password", 400, /no such column/],
    ["DELETE FROM item WHERE password LIKE 's%'", 400, /no such column/],
    ["UPDATE item SET stock = 0 RETURNING password", 400, /no such column/],
    ["UPDATE item SET stock = count(*)", 400, /misuse of aggregate/],
    ["UPDATE item SET _version = 9", 403, /_version/],
    ["UPDATE item SET id = 'b' WHERE id = 'a'", 422, /cannot be changed/],
    ["UPDATE item SET meta = '{'", 400, /meta is not valid JSON/],
    ["UPDATE item SET stock = iif(id = 'a', 1, 'many')", 422, /stock must be/],
    ["UPDATE item SET main = 'gone'", 422, /points at no record/],
    [`UPDATE item SET tags = '["gone"]'`, 422, /points at no record/],
    ["UPDATE tag SET label = 'same'", 409, /label/],
    ["DELETE FROM tag", 409, /still referenced/],
    ["INSERT INTO tag (id) VALUES ('_x')", 422, /must not start/],
    ["INSERT INTO tag VALUES ('x')", 400, /Name the columns/],
    ["INSERT OR REPLACE INTO tag (id) VALUES ('t1')", 400, /not supported/],
    [`${counting(10_001)} INSERT INTO tag (label) SELECT x FROM n`, 413, /10000 rows/],
    ["WITH n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n) SELECT count(*) FROM n", 413, /recursive CTE/],
    ["WITH n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n LIMIT -1) SELECT count(*) FROM n", 400, /LIMIT/],
  ])("refuses %s", async (sql, status, detail) => {
    const { seq } = await tenant.admin.query("item");
    expect((await tenant.admin.fails(status, "POST", "/admin/sql", { sql, write: true })).detail).toMatch(detail);
    expect((await tenant.admin.query("item")).seq).toBe(seq);
  });

  test("a write needs the flag, and all of it needs an admin", async () => {
    await tenant.admin.fails(403, "POST", "/admin/sql", { sql: "WITH x AS (SELECT 1) DELETE FROM item" });
    await (await tenant.user("u", { role: "admin" })).fails(403, "POST", "/admin/sql", { sql: "SELECT 1" });
  });

  test("a result says when it was cut, by rows or by bytes", async () => {
    const cut = async (sql: string) => {
      const { rows, truncated } = await read(tenant.admin, sql);
      return [rows.length, truncated];
    };
    expect(await cut(`${counting(1000)} SELECT x FROM n`)).toEqual([1000, undefined]);
    expect(await cut(`${counting(1001)} SELECT x FROM n`)).toEqual([1000, true]);
    expect(await cut(`${counting(12)} SELECT hex(zeroblob(500000)) FROM n`)).toEqual([8, true]);
  });
});

test("the compiled program is checked too, where the words pass", async () => {
  const tenant = await setUp();
  await runSql(tenant, "CREATE VIEW innocent AS SELECT * FROM _keys");
  await runSql(tenant, "CREATE VIRTUAL TABLE words USING fts5(a)");
  for (const sql of ["SELECT * FROM innocent", "SELECT * FROM words"]) {
    expect((await tenant.admin.fails(403, "POST", "/admin/sql", { sql })).detail).toMatch(/json_each/);
  }
});

test("a join of every row with every row is refused, and one on equal values is not", async () => {
  const { admin } = await setUp();
  await write(admin, `${counting(500)} INSERT INTO item (stock) SELECT x + 10 FROM n`);
  for (const sql of [
    "SELECT count(*) FROM item a, item b, item c",
    "SELECT count(*) FROM item a JOIN item b ON a.id < b.id JOIN item c ON b.id < c.id",
    "SELECT (SELECT count(*) FROM item b, item c WHERE b.stock + c.stock > a.stock) FROM item a",
  ]) {
    expect((await admin.fails(413, "POST", "/admin/sql", { sql })).detail).toMatch(/combinations/);
  }
  const joined = "SELECT count(*) FROM item a JOIN item b USING (stock) JOIN item c USING (stock)";
  expect((await read(admin, joined)).rows).toEqual([[502]]);
});

test("writes keep versions, search, links, hashes and the change log true", async () => {
  const { admin } = await setUp();
  const inserted = await write(
    admin,
    "INSERT INTO item (name, open, password) VALUES (?, 1, 'Other-456') RETURNING id, stock, _version",
    ["x"],
  );
  const [[id, ...stamped]] = inserted.rows;
  expect([inserted.changed, stamped]).toEqual([1, [7, 1]]);
  expect(await admin.get(`/data/item/${id}`)).toMatchObject({ name: "x", open: true, created_at: expect.any(String) });
  expect(await admin.post(`/data/item/${id}/verify`, { field: "password", value: "Other-456" })).toEqual({
    valid: true,
  });

  const update = `UPDATE item AS i SET name = 'Quince ' || t.label, big = big + 2, tags = json_array(t.id),
    open = name IS DISTINCT FROM 'x' FROM tag t WHERE t.id = ? AND i.id = ?`;
  expect(await write(admin, update, ["t2", "a"])).toEqual({ columns: [], rows: [], changed: 1 });
  expect(await admin.get("/data/item/a")).toMatchObject({ _version: 2, big: "9007199254740995", open: true });
  expect(ids(await admin.query("item", { search: "quince" }))).toEqual(["a"]);
  expect(ids(await admin.query("item", { search: "apple" }))).toEqual([]);
  const [entry] = (await admin.get("/admin/audit?collection=item&id=a")).data;
  expect(entry).toMatchObject({
    actor: expect.stringMatching(/^sql:key:/),
    changes: { name: { old: "Apple", new: "Quince two" } },
  });

  await write(admin, "DELETE FROM tag WHERE tag.label = 'two'");
  expect((await admin.get("/data/item/a")).tags).toEqual([]);
  await admin.post("/data/note", { item: "a" });
  expect(await write(admin, "DELETE FROM item WHERE id = 'a' RETURNING name")).toMatchObject({
    rows: [["Quince two"]],
    changed: 1,
  });
  expect((await read(admin, "SELECT deleted FROM note")).rows).toEqual([[1]]);
  expect((await write(admin, "DELETE FROM note")).changed).toBe(0);
});

test("writes run no hooks", async () => {
  const hooks = { beforeCreate: "refuse", beforeUpdate: "refuse", beforeDelete: "refuse" };
  const functions = 'export function refuse() { throw new Error("no"); }';
  const { admin } = await newTenant({ entities: [{ name: "Item", fields: { name: "text" }, hooks }], functions });
  await admin.fails(422, "POST", "/data/item", {});
  for (const sql of ["INSERT INTO item DEFAULT VALUES", "UPDATE item SET name = 'b'", "DELETE FROM item"]) {
    expect((await write(admin, sql)).changed).toBe(1);
  }
});

test("the collection of users is read, and never written", async () => {
  const attributes = [{ name: "author", type: "text" }];
  const relationships = [
    {
      fromEntity: "note",
      fromKey: "author",
      toEntity: "ttyt_user",
      toKey: "entity_id",
      relationshipType: "MANY_TO_ONE",
    },
  ];
  const { admin, user } = await newTenant({
    entities: [{ name: "note", attributes }],
    relationships,
    businessRules: [],
  });
  await user("ada");
  expect((await read(admin, "SELECT count(*) FROM ttyt_user")).rows).toEqual([[1]]);
  await admin.fails(403, "POST", "/admin/sql", { sql: "DELETE FROM ttyt_user", write: true });
});
