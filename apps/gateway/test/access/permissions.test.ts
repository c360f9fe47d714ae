import { expect, test } from "vitest";
import { ids, newTenant } from "../kit.ts";
import { measure } from "../queries/meter.ts";

const text = { type: "text" };
const everything = (...grants: unknown[]) => ({ create: grants, read: grants, update: grants, delete: grants });

test.each([
  ["owner", { permissions: everything("owner") }],
  ["ownerField", { permissions: everything("owner"), ownerField: "author", softDelete: true }],
  ["team", { permissions: everything("team") }],
  ["owner or teamField", { permissions: everything("owner", "team"), teamField: "team" }],
])("under %s, the rows that a list reads do not grow with other users' rows", async (_name, options) => {
  const fields = { author: text, team: text, rank: { type: "integer" } };
  const tenant = await newTenant({ name: "Note", fields, ...options });
  const [ann, bo] = [await tenant.user("ann", { teams: ["red"] }), await tenant.user("bo", { teams: ["blue"] })];
  const notes = (length: number, team: string) => Array.from({ length }, (_, rank) => ({ team, rank }));
  async function costs() {
    const read: number[] = [];
    for (const query of [{}, { count: true }, { sort: "-rank" }, { where: { rank: { gt: 1 } } }])
      read.push((await measure(tenant, () => ann.query("note", query))).read);
    return read;
  }
  await bo.createMany("note", notes(10, "blue"));
  await ann.createMany("note", notes(5, "red"));
  await bo.createMany("note", notes(10, "blue"));
  const before = await costs();
  await bo.createMany("note", notes(1000, "blue"));
  expect(await costs()).toEqual(before);
  expect(await ann.count("note")).toBe(5);
});

test("a record cannot be made for another, given away, or taken", async () => {
  const entity = { name: "Note", fields: { author: text }, ownerField: "author", permissions: everything("owner") };
  const { user } = await newTenant(entity);
  const [ann, bo] = [await user("ann"), await user("bo")];
  expect(await ann.post("/data/note", { id: "a", _owner: "bo" })).toMatchObject({ author: "ann", _owner: "ann" });
  await ann.fails(403, "POST", "/data/note", { author: "bo" });
  await ann.fails(403, "PATCH", "/data/note/a", { author: "bo" });
  await bo.fails(404, "PATCH", "/data/note/a", { author: "bo" });
  await bo.fails(403, "POST", "/data/note?onConflict=id", { id: "a", author: "bo" });
  const operations = [
    { op: "create", collection: "note", id: "b" },
    { op: "delete", collection: "note", id: "a" },
  ];
  expect((await bo.fails(404, "POST", "/batch", { operations })).index).toBe(1);
  expect([ids(await ann.query("note")), ids(await bo.query("note"))]).toEqual([["a"], []]);
});

test("a hidden record answers as a missing one does", async () => {
  const { admin, user } = await newTenant({
    ...{ name: "Note", fields: { text }, softDelete: true },
    permissions: everything("owner"),
  });
  const ann = await user("ann");
  async function answers() {
    const requests = [["GET"], ["PATCH", "", { text: 5 }], ["DELETE"], ["POST", "/restore"]] as [
      string,
      string?,
      object?,
    ][];
    const sent = requests.map(([method, end = "", body]) =>
      ann.fails(404, method, `/data/note/a${end}`, body, { "if-match": '"7"' }),
    );
    return Promise.all(sent);
  }
  const missing = await answers();
  await admin.post("/data/note", { id: "a" });
  expect(await answers()).toEqual(missing);
  await admin.del("/data/note/a");
  expect(await answers()).toEqual(missing);
});

test("one caller's idempotency key gives another nothing", async () => {
  const permissions = { create: ["public"], read: ["owner"] };
  const { admin, visitor, user } = await newTenant({ name: "Note", fields: { text }, permissions });
  const made = new Set<string>();
  for (const one of [admin, await user("ann"), await user("bo"), visitor])
    made.add((await one.post("/data/note", { text: "same" }, { "idempotency-key": "key" })).id);
  expect(made.size).toBe(4);
});

test("errors suggest no field that is hidden, or that belongs to a closed collection", async () => {
  const { admin, visitor } = await newTenant([
    { name: "Payroll", fields: { salary: text } },
    {
      name: "Post",
      fields: { title: text, salary: text, payroll: { type: "reference", entity: "Payroll" } },
      permissions: everything("public"),
      fieldPermissions: { salary: { read: [], write: [] } },
    },
  ]);
  for (const [method, path, body] of [
    ["GET", "/data/payroll/x?fields=salry"],
    ["GET", "/data/post?sort=salry"],
    ["POST", "/data/post/_query", { where: { "payroll.salry": "x" } }],
    ["POST", "/data/post", { salry: "x" }],
  ] as [string, string, object?][]) {
    expect((await admin.send(method, path, body)).text).toContain("salary");
    expect((await visitor.send(method, path, body)).text).not.toContain("salary");
  }
  expect((await visitor.fails(400, "GET", "/data/post?sort=titl")).detail).toContain("title");
});

test("a field that may be written and not read takes a value, and no $inc", async () => {
  const { admin, visitor } = await newTenant({
    ...{ name: "Bid", fields: { amount: { type: "integer" }, views: { type: "integer" } } },
    ...{ permissions: everything("public"), fieldPermissions: { amount: { read: [] } } },
  });
  await visitor.post("/data/bid", { id: "a" });
  expect(await visitor.patch("/data/bid/a", { amount: 5, views: { $inc: 1 } })).not.toHaveProperty("amount");
  const { errors } = await visitor.fails(403, "PATCH", "/data/bid/a", { amount: { $inc: 1 } });
  expect(errors).toMatchObject([{ field: "amount", code: "forbidden" }]);
  expect(await admin.patch("/data/bid/a", { amount: { $inc: 1 } })).toMatchObject({ amount: 6, views: 1 });
});

test("a rule may pass through records that the caller cannot read, and follows them at once", async () => {
  const { admin, user } = await newTenant([
    { name: "Project", fields: { members: { type: "array", items: text } } },
    {
      name: "Task",
      fields: { project: { type: "reference", entity: "Project" } },
      permissions: everything({ where: { "project.members": { has: { $auth: "uid" } } } }),
    },
  ]);
  await admin.createMany("project", [{ id: "in", members: ["ann"] }, { id: "out" }]);
  const ann = await user("ann");
  await ann.post("/data/task", { id: "a", project: "in" });
  await ann.fails(403, "POST", "/data/task", { project: "out" });
  await ann.fails(403, "PATCH", "/data/task/a", { project: "out" });
  expect((await ann.get("/data/task/a?expand=project"))._expand.project).toBeNull();
  await admin.patch("/data/project/in", { members: [] });
  expect(await ann.count("task")).toBe(0);
});
