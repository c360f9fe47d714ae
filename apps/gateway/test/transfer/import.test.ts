import { runInDurableObject } from "cloudflare:test";
import { IMPORT_LIMITS } from "@quarters/protocol";
import { describe, expect, test, vi } from "vitest";
import { caller, ids, newTenant } from "../kit.ts";
import { PATIENCE, subscriber } from "../realtime/socket.ts";
import { brief, CSV, column, JSON_ARRAY, NDJSON, ndjson, openImport, staged } from "./kit.ts";

const PERSON = {
  name: "Person",
  softDelete: true,
  fields: {
    name: { type: "text", searchable: true },
    email: { type: "email", unique: true },
    age: "integer",
    boss: { type: "reference", entity: "Person" },
    friends: { type: "references", entity: "Person" },
  },
};
const NOTE = { name: "Note", fields: { text: "text" } };
const PATH = "/data/person/_import";
const MANY = `${"x".repeat(999)}\n`.repeat(400);

describe.each([
  ["in bulk", [PERSON, NOTE]],
  [
    "one by one",
    { entities: [{ ...PERSON, hooks: { beforeCreate: "keep" } }], functions: "export function keep() {}" },
  ],
])("rows that are written %s", (_way, schema) => {
  test("keep their built-ins, resolve in any order, and are found by search and through lists", async () => {
    const { admin } = await newTenant(schema);
    const kept = {
      _owner: "ann",
      _version: 4,
      created_at: "2020-01-02T03:04:05.000Z",
      updated_at: "2021-01-01T00:00:00.000Z",
    };
    const records = [
      { id: "a", name: "Ada Byron", boss: "b", friends: ["b"], ...kept },
      { id: "b", boss: "a" },
      { id: "c", deleted: true },
    ];
    await admin.post(PATH, ndjson(records), NDJSON);
    await admin.post("/data/person", { id: "later" });
    expect(await admin.all("person")).toMatchObject([records[0], records[1], { id: "later" }]);
    expect(ids(await admin.query("person", { search: "byron" }))).toEqual(["a"]);
    expect(ids(await admin.query("person", { where: { person_via_friends: { some: { id: "a" } } } }))).toEqual(["b"]);
    expect((await admin.patch("/data/person/a", { age: 1 }))._version).toBe(5);
  });

  test.each([
    ["id,email\na,x@a.com\nb,X@a.com", ["3 email unique"]],
    ["id\na\nold", ["3 id unique"]],
    ["id,boss\na,old\nb,nobody", ["3 boss reference"]],
    ['id,friends\na,"[""old"",""nobody""]"', ["2 friends.1 reference"]],
    ["id,created_at\na,never", ["2 created_at type"]],
  ])("are all refused for %j", async (body, faults) => {
    const tenant = await newTenant(schema);
    const { admin } = tenant;
    await admin.post("/data/person", { id: "old" });
    expect(brief(await admin.fails(422, "POST", PATH, body, CSV))).toEqual(faults);
    expect([await admin.count("person"), await staged(tenant)]).toEqual([1, []]);
  });

  test("are skipped with those that depend on them, and a dry run says the same", async () => {
    const { admin } = await newTenant(schema);
    const body = "id,age,boss\na,1,b\nb,2,c\nc,3,nobody\nd,old,\ne,5,f\nf,6,\nf,7,\ng,8,d";
    const dry = await admin.post(`${PATH}?onError=skip&dryRun=true`, body, CSV);
    expect(await admin.count("person")).toBe(0);
    expect(await admin.post(`${PATH}?onError=skip`, body, CSV)).toEqual(dry);
    expect(dry).toMatchObject({ imported: 2, skipped: 6 });
    expect(dry.errors.map(({ line }: any) => line)).toEqual([2, 3, 4, 5, 8, 9]);
    expect(await column(admin, "person", "age")).toEqual([5, 6]);
  });
});

test("a reference may point into a later chunk, and only the first faults are listed", async () => {
  const { admin } = await newTenant(PERSON);
  const rows = Array.from({ length: 21_000 }, (_, n) => `p${n % 20_800},${n === 0 ? "p10500" : ""}`);
  const result = await admin.post(`${PATH}?onError=skip`, `id,boss\n${rows.join("\n")}`, CSV);
  expect([result.imported, result.skipped, result.errors.length]).toEqual([20_800, 200, IMPORT_LIMITS.errors]);
  expect((await admin.get("/data/person/p0")).boss).toBe("p10500");
});

test("a CHECK names its line", async () => {
  const { admin } = await newTenant({
    entities: [
      {
        name: "stock",
        attributes: [{ name: "amount", type: "INTEGER" }],
        constraints: [{ generatedSQL: "CHECK (amount > 0)" }],
      },
    ],
  });
  expect(brief(await admin.fails(422, "POST", "/data/stock/_import", "amount\n1\n0", CSV))).toEqual(["3 amount check"]);
});

test("onConflict updates the columns given, in the file's order", async () => {
  const { admin } = await newTenant(PERSON);
  await admin.post("/data/person", { name: "Ann", email: "ann@a.com" });
  const body = "email,age\nANN@a.com,30\nbo@a.com,1\nbo@a.com,2";
  expect((await admin.post(`${PATH}?onConflict=email`, body, CSV)).imported).toBe(3);
  expect(await admin.all("person")).toMatchObject([{ name: "Ann", age: 30, _version: 2 }, { age: 2 }]);
  await admin.fails(400, "POST", `${PATH}?onConflict=age`, body, CSV);
});

test("before-hooks, function rules and hashing apply, and after-hooks do not run", async () => {
  const { admin } = await newTenant({
    entities: [
      {
        name: "Page",
        fields: { title: "text", slug: "text", password: "text" },
        hooks: { beforeCreate: "generateSlug", afterCreate: "tell" },
      },
      NOTE,
    ],
    businessRules: [{ id: "polite", content: "No shouting", function: "polite", entities: ["Page"] }],
    functions: `export const polite = ({ record }) => !record.title.includes("!");
      export function tell({ db, record }) { db.create("note", { text: record.title }); }`,
  });
  const result = await admin.post(
    "/data/page/_import?onError=skip",
    "id,title,password\na,Hi,secret\nb,Hi,\nc,Hi!,",
    CSV,
  );
  expect(brief(result)).toEqual(["4  rejected"]);
  expect(new Set(await column(admin, "page", "slug")).size).toBe(2);
  expect(await admin.post("/data/page/a/verify", { field: "password", value: "secret" })).toEqual({ valid: true });
  await admin.post("/data/page", { title: "Direct" });
  await vi.waitFor(async () => expect(await column(admin, "note", "text")).toEqual(["Direct"]), PATIENCE);
  const tooMany = await admin.fails(
    413,
    "POST",
    "/data/page/_import",
    `title\n${"a\n".repeat(IMPORT_LIMITS.hashedRows + 1)}`,
    CSV,
  );
  expect(tooMany.detail).toContain("onError=skip");
});

test("a JSON array is read item by item, and its values are not coerced", async () => {
  const { admin } = await newTenant(PERSON);
  await admin.post(PATH, '[{"name":"a,]\\"}"},\n{"name":"b"}]', JSON_ARRAY);
  expect(await column(admin, "person", "name")).toEqual(['a,]"}', "b"]);
  for (const [body, faults] of [
    ['[\n{},\n{"age":"5"},\n7,\n{"age":{"$inc":1}}]', ["3 age type", "4  type", "5 age type"]],
    ["[{},\n{}", ["2  syntax"]],
    ["{}\n{}", ["1  syntax"]],
  ] as const) {
    expect(brief(await admin.fails(422, "POST", PATH, body, JSON_ARRAY))).toEqual(faults);
  }
});

test("only an admin imports, and only what the route understands", async () => {
  const { admin, visitor } = await newTenant({ ...NOTE, permissions: { create: ["public"] } });
  await visitor.fails(403, "POST", "/data/note/_import", "text\na", CSV);
  await admin.fails(404, "POST", "/data/nothing/_import", "text\na", CSV);
  await admin.fails(400, "POST", "/data/note/_import?dryrun=true", "text\na", CSV);
  await admin.fails(400, "POST", "/data/note/_import", "text\na", { "content-type": "text/html" });
  const problem = await admin.fails(422, "POST", "/data/note/_import", `text\n${"x".repeat(1_100_000)}`, CSV);
  expect(brief(problem)).toEqual(["2  too_large"]);
});

test("two imports run at once, and leftovers of a crash go", async () => {
  const tenant = await newTenant(NOTE);
  const { admin } = tenant;
  await runInDurableObject(
    tenant.object(),
    (_object, { storage }) => void storage.sql.exec("CREATE TABLE _importing_OLD_rows (x)"),
  );
  const slow = openImport(admin, "/data/note/_import");
  await slow.write(`text\n${MANY}`);
  await vi.waitFor(async () => expect(await staged(tenant)).toHaveLength(2), PATIENCE);
  await admin.post("/data/note/_import", "text\nquick", CSV);
  expect(await admin.count("note")).toBe(1);
  await slow.writer.close();
  expect((await slow.answer).body.imported).toBe(400);
  expect([await admin.count("note"), await staged(tenant)]).toEqual([401, []]);
});

test("a schema change during the upload ends it", async () => {
  const tenant = await newTenant(NOTE);
  const { answer, write, writer } = openImport(tenant.admin, "/data/note/_import");
  await write(`text\n${MANY}`);
  await vi.waitFor(async () => expect(await staged(tenant)).not.toEqual([]), PATIENCE);
  await tenant.admin.put("/admin/schema", [NOTE, PERSON]);
  await writer.close();
  expect([(await answer).status, await tenant.admin.count("note")]).toEqual([409, 0]);
});

test("revoking the key during the upload ends it", async () => {
  const tenant = await newTenant(NOTE);
  const { id, key } = await tenant.admin.post("/admin/keys", { kind: "secret" });
  const { answer, write, writer } = openImport(caller(key), "/data/note/_import");
  await write(`text\n${MANY}`);
  await vi.waitFor(async () => expect(await staged(tenant)).not.toEqual([]), PATIENCE);
  await tenant.admin.del(`/admin/keys/${id}`);
  await writer.close();
  expect([(await answer).status, await tenant.admin.count("note"), await staged(tenant)]).toEqual([401, 0, []]);
});

test("an import resets the subscribers of its own collection only, also when they resume", async () => {
  const { admin } = await newTenant([PERSON, NOTE]);
  const { seq: since } = await admin.get("/data/note");
  const [people, notes] = [await subscriber(admin, "person"), await subscriber(admin, "note")];
  await admin.post(PATH, "name\na\nb", CSV);
  await admin.post("/data/note", { id: "n" });
  expect([await people.events(), await notes.events()]).toEqual([["reset"], ["create n"]]);
  expect(await (await subscriber(admin, "note", { since })).events()).toEqual(["create n"]);
  expect(await (await subscriber(admin, "person", { since })).events()).toEqual(["reset"]);
});
