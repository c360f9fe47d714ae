import * as fc from "fast-check";
import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";

const SCHEMA = [
  {
    name: "Note",
    softDelete: true,
    ownerField: "author",
    fields: { author: "text", shared: "boolean", secret: "text", key: "text", value: "text", n: "integer" },
    permissions: { read: ["owner", { where: { shared: true } }], update: ["owner"] },
    fieldPermissions: { secret: { read: ["owner"] } },
  },
  { name: "Closed", fields: { a: "text" } },
  { name: "Unrouted", fields: { a: "text" }, permissions: { read: ["public"] }, generateRoutes: { read: false } },
];
const NOTES = [
  { id: "mine", author: "ann", secret: "s", key: "k", value: "v", n: 0 },
  { id: "shared", author: "bob", shared: true, secret: "s" },
  { id: "private", author: "bob" },
  { id: "deleted", author: "ann" },
  { id: "large", author: "ann", value: "x".repeat(20_000) },
  { id: "7", author: "ann" },
  { id: 'é"😀', author: "ann" },
];

async function setUp() {
  const tenant = await newTenant(SCHEMA);
  await tenant.admin.createMany("note", NOTES);
  await tenant.admin.del("/data/note/deleted");
  for (const name of ["closed", "unrouted"]) await tenant.admin.post(`/data/${name}`, { id: "mine" });
  return tenant.user("ann");
}

test("gets in one batch answer as each would alone", async () => {
  const ann = await setUp();
  const send = async (operations: unknown[]) => (await ann.post("/batch", { operations, atomic: false })).results;
  const ids = [...NOTES.map(({ id }) => id), "absent", "MINE", "", 7, "mine\0x", "\ud800"];
  const notes = ids.map((id) => ({ op: "get", collection: "note", id }));
  const others = ["closed", "unrouted", "unknown"].map((collection) => ({ op: "get", collection, id: "mine" }));
  const gets = [...notes, ...others, { ...notes[0], query: { fields: "n" } }, { ...notes[0], version: 1 }];
  const alone = await Promise.all(gets.map(async (get) => (await send([get]))[0]));
  expect(new Set(alone.map(({ status }) => status))).toEqual(new Set([200, 400, 404, 405]));

  const runs = fc.array(fc.tuple(fc.nat(gets.length - 1), fc.constantFrom(1, 1, 2, 70)), { maxLength: 12 });
  const property = fc.asyncProperty(runs, async (picked) => {
    const order = picked.flatMap(([at, times]) => Array<number>(times).fill(at));
    expect(await send(order.map((at) => gets[at]))).toEqual(order.map((at) => alone[at]));
  });
  await fc.assert(property, { seed: 20_261_221, numRuns: 40 });
});

test.for([true, false])("gets see the writes before them, and none after (atomic: %s)", async (atomic) => {
  const ann = await setUp();
  const get = { op: "get", collection: "note", id: "mine" };
  const add = { op: "update", collection: "note", id: "mine", data: { n: { $inc: 1 } } };
  const { results } = await ann.post("/batch", { operations: [get, get, add, get, get, add, get], atomic });
  expect(results.map(({ body }: any) => body.n)).toEqual([0, 0, 1, 1, 1, 2, 2]);
});
