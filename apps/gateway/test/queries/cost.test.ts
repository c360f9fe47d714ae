import { beforeAll, describe, expect, test } from "vitest";
import { newTenant, type TestTenant } from "../kit.ts";
import { measure, runSql } from "./meter.ts";

const numbers = (count: number) => `WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < ${count})`;
/** Keeps the rows that are put in by SQL clear of the numbers that later writes take. */
const FIRST = 10_000_000;

describe("at 10,000 and at 1,000,000 records", () => {
  const sizes = [10_000, 1_000_000];
  const tenants: TestTenant[] = [];

  beforeAll(async () => {
    for (const size of sizes) {
      const fields = { level: { type: "integer", index: true }, rank: { type: "integer" } };
      const tenant = await newTenant({ name: "Item", fields, timestamps: false, indexes: [["level", "rank"]] });
      // Four long runs of ties: null, 1, 2 and 3.
      await runSql(
        tenant,
        `${numbers(size)} INSERT INTO item (_rid, _seq, _written, _version, id, level, rank)
         SELECT ${FIRST} + n, 0, 0, 1, printf('i%07d', n), nullif((n - 1) * 4 / ${size}, 0), n FROM s`,
      );
      tenants.push(tenant);
    }
  }, 180_000);

  async function expectSameCost(prepare: (tenant: TestTenant, size: number) => Promise<() => Promise<unknown>>) {
    const costs = [];
    for (const [at, tenant] of tenants.entries()) costs.push(await measure(tenant, await prepare(tenant, sizes[at]!)));
    const [small, large] = costs.map(({ read, written }) => ({ read, written }));
    expect(large).toEqual({ read: small!.read, written: 0 });
    expect(large!.read).toBeGreaterThan(0);
    expect(large!.read).toBeLessThan(250);
  }

  test("a read by id reads the same rows", () =>
    expectSameCost(
      async ({ admin }) =>
        () =>
          admin.get("/data/item/i0005000"),
    ));

  test.each([
    {},
    { where: { level: 2 } },
    { where: { level: null } },
    { where: { level: 2 }, sort: "-rank" },
    { where: { level: { gte: 2 } }, sort: "level" },
    { where: { id: { in: ["i0000007", "i0009000"] } } },
    { sort: "-level", limit: 100 },
  ])("the list %j reads the same rows", (query) =>
    expectSameCost(
      async ({ admin }) =>
        () =>
          admin.query("item", query),
    ),
  );

  // The share of the table that comes before the page. Ten records short of a quarter, a page spans two runs.
  test.each([
    [{}, 0.9],
    [{ sort: "-id" }, 0.9],
    ...["level", "-level", "level,rank", "-level,-rank"].flatMap((sort) =>
      [0.2, 0.25, 0.75, 0.9, 1].map((share): [object, number] => [{ sort }, share]),
    ),
    [{ where: { level: 2 } }, 0.2],
    [{ where: { level: 2 }, sort: "-rank" }, 0.2],
    [{ where: { level: 2, rank: { gt: 0 } }, sort: "rank" }, 0.2],
    [{ where: { level: { gte: 1 } }, sort: "level" }, 0.5],
    [{ where: { level: { lte: 3 } }, sort: "-level" }, 0.5],
    [{ where: { level: { lte: 3 } }, sort: "-level" }, 0.75],
  ])("the cursor page of %j at %d reads the same rows", (query, share) =>
    expectSameCost(async ({ admin }, size) => {
      const { next } = await admin.query("item", { ...query, offset: size * share - 11, limit: 1 });
      expect(next).not.toBeNull();
      return () => admin.query("item", { ...query, cursor: next });
    }),
  );
});

test("a plain create writes at most 4 rows, and no read writes any", async () => {
  const permissions = { read: ["authenticated"], create: ["authenticated"] };
  const tenant = await newTenant({ name: "Note", fields: { title: { type: "text" } }, permissions });
  const ann = await tenant.user("ann");
  await ann.get("/data/note");
  const create = await measure(tenant, () => ann.post("/data/note", { title: "One" }));
  expect(create.written).toBeGreaterThan(0);
  expect(create.written).toBeLessThanOrEqual(4);
  const keyed = await measure(tenant, () => ann.post("/data/note", { title: "Two" }, { "idempotency-key": "k" }));
  expect(keyed.written).toBeLessThanOrEqual(4);
  await tenant.evict();
  const reads = await measure(tenant, async () => {
    await ann.get(`/data/note/${create.result.id}`);
    await ann.query("note", { count: true, sort: "title" });
    await ann.post("/data/note/_aggregate", { select: { n: { count: "*" } } });
  });
  expect(reads.written).toBe(0);
});

describe("relations, among 5,000 authors and 20,000 books", () => {
  let tenant: TestTenant;

  beforeAll(async () => {
    const name = { type: "text", index: true };
    const author = { type: "reference", entity: "Author", inverse: "books", onDelete: "cascade" };
    const editors = { type: "references", entity: "Author", inverse: "edited" };
    tenant = await newTenant([
      { name: "Author", fields: { name }, softDelete: true },
      { name: "Book", fields: { name, author, editors } },
    ]);
    const columns = "_rid, _seq, _written, _version, id, name";
    await runSql(
      tenant,
      `${numbers(5000)} INSERT INTO author (${columns}) SELECT ${FIRST} + n, 0, 0, 1, 'a' || n, 'A' || n FROM s`,
    );
    // The first author has half of the books.
    await runSql(
      tenant,
      `${numbers(20_000)} INSERT INTO book (${columns}, author)
       SELECT ${FIRST} + n, 0, 0, 1, 'b' || n, 'B' || n, 'a' || iif(n > 10000, 1, n % 5000 + 1) FROM s`,
    );
    await tenant.admin.patch("/data/book/b19000", { editors: ["a7"] });
  });

  test.each([
    ["book", { where: { "author.name": "A7" } }, 2],
    ["book", { where: { "author.name": { ne: "A7" } }, limit: 10 }, 10],
    ["book", { where: { $not: { "author.name": { contains: "7" } } }, limit: 10 }, 10],
    ["book", { where: { editors: { has: "a7" } } }, 1],
    ["book", { where: { "editors.name": "A7" } }, 1],
    ["author", { where: { books: { some: { name: "B7" } } } }, 1],
    ["author", { where: { "edited.name": "B19000" } }, 1],
    ["author", { where: { id: "a1" }, expand: "books.author" }, 1],
    ["author", { where: { id: "a7" }, expand: "edited.editors" }, 1],
  ])("%s %j scans no table", async (collection, query, length) => {
    const { read, result } = await measure(tenant, () => tenant.admin.query(collection, query));
    expect(result.data).toHaveLength(length);
    expect(read).toBeLessThan(1000);
  });

  test("a delete reads only what points at it", async () => {
    const { read } = await measure(tenant, () => tenant.admin.del("/data/author/a7"));
    expect(read).toBeLessThan(100);
    expect(await tenant.admin.count("book")).toBe(19_998);
  });

  test("an expansion takes as many statements for 500 records as for 2", async () => {
    const cost = (limit: number) =>
      measure(tenant, () => tenant.admin.query("book", { limit, expand: "author.books.editors" }));
    const [small, large] = [await cost(2), await cost(500)];
    expect(large.result.data).toHaveLength(500);
    expect(large.statements).toBe(small.statements);
  });
});
