// @module-tag slow
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { connect, until } from "./network.ts";

const schema = [
  {
    name: "Item",
    idColumn: "key",
    softDelete: true,
    fields: {
      n: "integer",
      big: "bigint",
      wait: "duration",
      text: { type: "text", searchable: true },
      blind: { type: "text", caseInsensitive: true },
      hidden: "boolean",
      parent: { type: "reference", entity: "Item" },
    },
    permissions: { read: [{ where: { hidden: { ne: true } } }] },
  },
];

const QUERIES = [
  {},
  { limit: 2 },
  { sort: "n", limit: 3 },
  { sort: "-n", limit: 3, where: { n: { ne: 1 } } },
  { sort: "big", limit: 4 },
  { sort: "wait" },
  { sort: "text" },
  { sort: "-blind" },
  { sort: ["blind", "-n"], limit: 3 },
  { sort: "n", limit: 2, offset: 1 },
  { sort: "-big", fields: "n", limit: 3 },
  { search: "a", limit: 3 },
  { where: { "parent.n": 2 } },
  { where: { n: 1 }, expand: "parent.parent" },
  { where: { n: 2 }, expand: "item_via_parent" },
];

// Values whose order differs between code units and code points, with and without case, and as text and numbers.
const text = fc.constantFrom(null, "a", "A", "B", "_", "a b", "9", "10", "é", "\uff5e", "😀");
const key = fc.constantFrom(..."pqrstuv");
const data = fc.record(
  {
    n: fc.constantFrom(null, 0, 1, 2, 10),
    big: fc.constantFrom(null, "-20", "-3", "9", "10", "1147386954405658704", "1147386954405658705"),
    wait: fc.constantFrom(null, "PT9M", "PT10M", "P1D"),
    text,
    blind: text,
    hidden: fc.constantFrom(false, false, false, true),
    parent: key,
  },
  { requiredKeys: [] },
);
const write = fc.oneof(
  { weight: 6, arbitrary: fc.record({ op: fc.constant("create"), id: key, onConflict: fc.constant("key"), data }) },
  { weight: 1, arbitrary: fc.record({ op: fc.constantFrom("delete", "restore", "restore"), id: key }) },
);
const step = fc.oneof(
  { weight: 5, arbitrary: fc.array(write, { minLength: 1, maxLength: 3 }) },
  { weight: 2, arbitrary: fc.constant("check") },
  { weight: 1, arbitrary: fc.constantFrom("cut", "offline", "evict") },
);

test("live queries end equal to a fresh list, under random writes, breaks and evictions", async () => {
  let records = 0;
  const property = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 40 }), async (steps) => {
    const tenant = await newTenant(schema);
    const client = connect({ token: await tenant.token({ uid: "ada" }) });
    const { network } = client;
    using app = client.app;
    const lives = QUERIES.map((query) => app.collection("item").live(query, () => {}));
    const reader = await tenant.user("ada");
    for (const step of [...steps, "check"]) {
      if (typeof step !== "string") {
        const operations = step.map((operation) => ({ ...operation, collection: "item" }));
        await tenant.admin.post("/batch", { operations, atomic: false });
      } else if (step === "evict") {
        await tenant.evict();
      } else if (step === "check") {
        network.isDown = false;
        const operations = QUERIES.map((query) => ({ op: "list", collection: "item", query }));
        const fresh = (await reader.post("/batch", { operations })).results.map(({ body }: any) => body.data);
        await until(() => expect(lives.map((live) => live.records)).toEqual(fresh));
        records += fresh[0].length;
      } else {
        network.isDown = step === "offline";
        network.cut();
      }
    }
  });
  await fc.assert(property, { seed: 20_260_114, numRuns: 8, endOnFailure: true });
  expect(records).toBeGreaterThan(100);
}, 120_000);
