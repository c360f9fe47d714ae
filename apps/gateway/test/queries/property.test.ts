// @module-tag slow
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { filters, schemaWith, sorts, worldOf } from "./generate.ts";
import { type Item, matches, sorted } from "./model.ts";

const SEEDS = [1, 2];

const idsOf = (items: Item[]) => items.map(({ id }) => id);

async function populate(seed: number, books: number) {
  const tenant = await newTenant(schemaWith());
  const world = await worldOf(seed, books);
  for (const [collection, records] of Object.entries(world)) await tenant.admin.createMany(collection, records);
  for (const { id } of world.book.splice(3, 2)) await tenant.admin.del(`/data/book/${id}`);
  return { ...tenant, world };
}

describe.each(SEEDS)("seed %i", (seed) => {
  test("a list, page by page, is what a plain evaluator gives", async () => {
    const { admin, world } = await populate(seed, 40);
    let selective = 0;
    const property = fc.asyncProperty(filters, sorts, fc.constantFrom(3, 7, 16, 100), async (where, sort, limit) => {
      const expected = world.book.filter((book) => matches(world, "book", book, where));
      expect(idsOf(await admin.all("book", { where, sort, limit, fields: "id" }))).toEqual(
        idsOf(sorted(expected, sort)),
      );
      expect(await admin.count("book", { $not: where })).toBe(world.book.length - expected.length);
      if (expected.length > 0 && expected.length < world.book.length) selective++;
    });
    await fc.assert(property, { seed, numRuns: 200, endOnFailure: true });
    expect(selective, "filters that match some books and not all").toBeGreaterThan(80);
  });

  test("a filter means the same as a permission rule for a list, a read and an update", async () => {
    const { admin, user, world } = await populate(seed, 16);
    const ann = await user("ann");
    const property = fc.asyncProperty(filters, async (where) => {
      // The second entry grants no record. It keeps a rule that can never hold from shutting the caller out.
      const grants = [{ where }, { where: { id: "none" } }];
      await admin.put("/admin/schema", schemaWith({ read: grants, update: grants }));
      const expected = idsOf(world.book.filter((book) => matches(world, "book", book, where)));
      expect(idsOf(await ann.all("book")), "list").toEqual(expected);
      for (const [op, rest] of Object.entries({ get: {}, update: { data: {} } })) {
        const operations = world.book.map(({ id }) => ({ op, collection: "book", id, ...rest }));
        const { results } = await ann.post("/batch", { operations, atomic: false });
        const statuses = world.book.map(({ id }) => (expected.includes(id) ? 200 : 404));
        expect(
          results.map(({ status }: Item) => status),
          op,
        ).toEqual(statuses);
      }
    });
    await fc.assert(property, { seed, numRuns: 80, endOnFailure: true });
  });
});
