import { LIMITS } from "@quarters/protocol";
import { beforeAll, describe, expect, test } from "vitest";
import { type Caller, ids, newTenant } from "../kit.ts";

const times = <Value>(count: number, make: (at: number) => Value) => Array.from({ length: count }, (_, at) => make(at));
const nest = (count: number, inner: any, wrap: (inner: any, at: number) => any): any =>
  times(count, (at) => at).reduce(wrap, inner);
const named = (count: number, prefix: string, value: unknown) =>
  Object.fromEntries(times(count, (at) => [prefix + at, value]));

const RUSSIAN = "Съешь же ещё этих мягких французских булок";
const NEAR = { near: { lat: 52.5, lng: 13.4, meters: 500 } };
const { whereConditions: CONDITIONS, whereDepth: DEPTH, whereRelations: RELATIONS } = LIMITS;
const UP = "parent.".repeat(RELATIONS);

/** Tests that hold for the one record, the costliest for SQLite among them. */
const LEAVES: Record<string, object> = {
  eq: { n0: 1 },
  in: { "meta.kind": { in: ["a", 1, true, null] } },
  near: { place: NEAR },
  "long text": { title: { endsWith: RUSSIAN.toUpperCase() } },
  "short text": { title: { contains: "МЯГКИХ" } },
  has: { "meta.list": { has: 1 } },
  position: { "meta.list.0": 1 },
};

let admin: Caller;
let ann: Caller;

beforeAll(async () => {
  const fields = {
    title: { type: "text", searchable: true },
    meta: { type: "json" },
    place: { type: "geolocation" },
    parent: { type: "reference", entity: "Node", inverse: "children" },
    ...named(20, "n", { type: "decimal", precision: 2 }),
    ...named(16, "r", { type: "references", entity: "Node" }),
    ...named(40, "t", { type: "text", searchable: true }),
  };
  const tenant = await newTenant({
    name: "Node",
    fields,
    softDelete: true,
    permissions: { read: ["owner", "team", { where: { n0: 1 } }] },
  });
  admin = tenant.admin;
  ann = await tenant.user("ann", { teams: ["red"] });
  const meta = { kind: "a", list: [1], deep: nest(DEPTH, 1, (inner) => [inner]), far: nest(62, 1, (inner) => [inner]) };
  const data = { title: RUSSIAN, meta, place: { lat: 52.5, lng: 13.4 }, parent: "x", r0: ["x"], ...named(20, "n", 1) };
  await admin.post("/data/node", { id: "x", ...data });
});

async function expectMatch(query: object) {
  expect(ids(await ann.query("node", { count: true, ...query }))).toEqual(["x"]);
}

describe.each(Object.entries(LEAVES))("a filter of %s tests works", (_name, leaf) => {
  const far = Object.fromEntries(Object.entries(leaf).map(([key, condition]) => [UP + key, condition]));
  const siblings = times(Math.floor(CONDITIONS / DEPTH) - 1, () => ({ n0: 1 }));

  test("with the most conditions", () => expectMatch({ where: { $and: times(CONDITIONS, () => leaf) } }));

  test("at the greatest depth and width, through the most relations", () =>
    expectMatch({ where: nest(DEPTH, far, (inner, at) => ({ [at % 2 ? "$or" : "$and"]: [...siblings, inner] })) }));

  test("under the most quantifiers and negations", () => {
    const negated = nest(DEPTH - RELATIONS, leaf, (inner) => ({ n1: 1, $not: inner }));
    return expectMatch({
      where: nest(RELATIONS, negated, (inner, at) => ({ n2: 1, [at % 2 ? "children" : "r0"]: { every: inner } })),
    });
  });
});

const sortKeys = (count: number) => times(count, (at) => `${at % 2 ? "-" : ""}n${at}`);
const sums = (count: number) => Object.fromEntries(times(count, (at) => [`s${at}`, { avg: `n${at % 20}` }]));

/** For each limit: its size, the status beyond it, and a query of a given size. */
const QUERIES: [string, number, number, (size: number) => object][] = [
  ["conditions", CONDITIONS, 400, (size) => ({ where: { $or: times(size, (at) => ({ n0: at })) } })],
  ["levels", DEPTH, 400, (size) => ({ where: nest(size, { n0: 1 }, (inner) => ({ $not: inner })) })],
  [
    "levels of arrays",
    DEPTH,
    400,
    (size) => ({ where: { "meta.deep": nest(size, 1, (inner) => ({ every: inner })) } }),
  ],
  ["relations", RELATIONS, 400, (size) => ({ where: { [`${"parent.".repeat(size)}n0`]: { ne: 2 } } })],
  ["steps of a path", LIMITS.recordDepth, 400, (size) => ({ where: { [`meta.far${".0".repeat(size - 2)}`]: 1 } })],
  ["values of a list", LIMITS.inValues, 413, (size) => ({ where: { n0: { in: times(size, (at) => at) } } })],
  [
    "characters of a text test",
    LIMITS.searchLength,
    400,
    (size) => ({
      where: { $not: { title: { contains: times(size, (at) => String.fromCharCode(0x100 + at)).join("") } } },
    }),
  ],
  ["characters of a search", LIMITS.searchLength, 400, (size) => ({ search: "же ".repeat(size).slice(0, size) })],
  ["records of a page", LIMITS.pageRecords, 400, (limit) => ({ limit })],
  ["sort keys", LIMITS.sortKeys, 400, (size) => ({ sort: sortKeys(size) })],
  ["levels of expand", LIMITS.expandDepth, 400, (size) => ({ expand: times(size, () => "parent").join(".") })],
  [
    "relations of expand",
    LIMITS.expandRelations,
    400,
    (size) => ({ expand: ["parent", ...times(size - 1, (at) => `r${at}`)] }),
  ],
];

test.each(QUERIES)("%s: %i work, and one more is refused with %i", async (_name, limit, status, query) => {
  await expectMatch(query(limit));
  expect((await ann.fails(status, "POST", "/data/node/_query", query(limit + 1))).detail).toContain(String(limit));
});

test("an offset has a limit", async () => {
  expect(ids(await ann.query("node", { offset: LIMITS.offset }))).toEqual([]);
  expect((await ann.fails(400, "GET", `/data/node?offset=${LIMITS.offset + 1}`)).detail).toContain(
    String(LIMITS.offset),
  );
});

test("a search may have as many different words as fit", async () => {
  const search = times(LIMITS.searchLength / 2, (at) => `${String.fromCharCode(0x4e00 + at)} `).join("");
  expect(ids(await ann.query("node", { search }))).toEqual([]);
});

test("a filter in a URL goes as deep as one in JSON", async () => {
  const path = (depth: number) => `/data/node?where${"[$or][0]".repeat(depth)}[n0][in][]=1`;
  expect(ids(await ann.get(path(DEPTH)))).toEqual(["x"]);
  for (const depth of [DEPTH + 1, 200])
    expect((await ann.fails(400, "GET", path(depth))).detail).toContain(String(DEPTH));
});

test("a search, a sort, a cursor and expansions work beside the most conditions", async () => {
  await admin.post("/data/node", { id: "y", title: RUSSIAN, n0: 1 });
  const where = { $or: times(CONDITIONS, (at) => ({ n0: at })) };
  const records = await ann.all("node", {
    where,
    search: "булок",
    sort: sortKeys(LIMITS.sortKeys),
    limit: 1,
    expand: "parent",
  });
  await admin.del("/data/node/y");
  expect(records.map(({ id }) => id)).toEqual(["x", "y"]);
});

test("an aggregate takes the most values and groups together", async () => {
  const { aggregateValues: values, aggregateGroupFields: groups } = LIMITS;
  const query = (valueCount: number, groupCount: number) => ({
    select: sums(valueCount),
    groupBy: times(groupCount, (at) => `t${at}`),
    sort: times(LIMITS.sortKeys, (at) => `-s${at}`),
  });
  const path = "/data/node/_aggregate";
  expect((await ann.post(path, query(values, groups))).data).toEqual([
    { ...named(groups, "t", null), ...named(values, "s", 1) },
  ]);
  expect((await ann.fails(400, "POST", path, query(values + 1, groups))).detail).toContain(String(values));
  expect((await ann.fails(400, "POST", path, query(values, groups + 1))).detail).toContain(String(groups));
});

test.each(Object.entries(LEAVES))(
  "the most %s tests, each through the most relations, are too large together",
  async (_name, leaf) => {
    const far = Object.fromEntries(Object.entries(leaf).map(([key, condition]) => [UP + key, condition]));
    const { detail } = await ann.fails(413, "POST", "/data/node/_query", {
      where: { $and: times(CONDITIONS, () => far) },
    });
    expect(detail).toContain("100 kB");
  },
);

test("a search of fields that only some rows show has a limit on words", async () => {
  const fields = { open: { type: "text", searchable: true }, own: { type: "text", searchable: true } };
  const permissions = { read: ["authenticated"], create: ["authenticated"] };
  const { user } = await newTenant({
    name: "Note",
    fields,
    permissions,
    fieldPermissions: { own: { read: ["owner"] } },
  });
  const [bob, words] = [await user("bob"), (count: number) => times(count, (at) => `w${at}`).join(" ")];
  await bob.post("/data/note", { id: "x", own: words(40) });
  expect(ids(await bob.query("note", { search: words(LIMITS.searchWords) }))).toEqual(["x"]);
  const { detail } = await bob.fails(400, "POST", "/data/note/_query", { search: words(LIMITS.searchWords + 1) });
  expect(detail).toContain(String(LIMITS.searchWords));
});
