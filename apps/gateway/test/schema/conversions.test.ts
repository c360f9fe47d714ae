import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { FORCED, faultsOf, item, migration, SCHEMA } from "./kit.ts";

const REFUSED = Symbol("refused");
const ONE = { type: "reference", entity: "Item" };
const MANY = { type: "references", entity: "Item" };
const list = (items: unknown) => ({ type: "array", items });
const box = (fields: object) => ({ type: "object", fields });

test.each<[from: any, to: any, value: unknown, inferred: unknown, declared?: unknown]>([
  ["text", "integer", "5", 5],
  ["text", "integer", "007", REFUSED, 7],
  ["text", "integer", "", REFUSED],
  ["text", "decimal", "1.50", REFUSED, 1.5],
  ["text", "decimal", "0.10000000000000000001", REFUSED],
  ["text", "bigint", "1147386954405658704", "1147386954405658704"],
  ["text", "boolean", "true", true],
  ["text", "boolean", "yes", REFUSED],
  ["text", "timestamp", "2024-01-15 12:30+02:00", "2024-01-15T10:30:00.000Z"],
  ["text", "timestamp", "2024-01-15T10:30:00.1234Z", REFUSED],
  ["text", "email", "ann", REFUSED],
  ["text", { type: "enum", values: ["on"] }, "on", "on"],
  ["text", { type: "enum", values: ["on"] }, "off", REFUSED],
  ["text", "json", '{"a":1.50}', '{"a":1.50}', { a: 1.5 }],
  ["text", "array", "red", ["red"]],
  ["text", list("bigint"), "[1147386954405658704]", ["1147386954405658704"]],
  ["text", "array", "[12345678.123456789012]", REFUSED],
  ["text", "array", "[".repeat(70) + "]".repeat(70), REFUSED],
  ["text", ONE, "a", "a"],
  ["text", ONE, "nobody", REFUSED],
  ["text", { type: "text", hashed: true }, "secret", REFUSED],
  ["integer", "text", 5, "5"],
  ["integer", "boolean", 2, REFUSED],
  ["bigint", "integer", "9007199254740993", REFUSED],
  ["bigint", "decimal", "9007199254740993", REFUSED],
  ["decimal", "integer", 2, 2],
  ["decimal", "integer", 2.5, REFUSED],
  ["decimal", { type: "decimal", precision: 1 }, 2.55, REFUSED],
  ["boolean", "bigint", true, "1"],
  ["date", "timestamp", "2024-01-15", "2024-01-15T00:00:00.000Z"],
  ["timestamp", "date", "2024-01-15T00:00:00Z", "2024-01-15"],
  ["timestamp", "date", "2024-01-15T00:00:01Z", REFUSED],
  ["json", "text", { a: 1 }, REFUSED, '{"a":1}'],
  ["json", "boolean", [1], REFUSED],
  ["json", "boolean", { toString: 1 }, REFUSED],
  ["array", list("object"), [null], REFUSED],
  [list("integer"), list("text"), [1, 2], ["1", "2"]],
  [box({ n: "text" }), box({ n: "integer", on: { type: "boolean", default: true } }), { n: "1" }, { n: 1, on: true }],
  [box({ n: "text" }), box({ n: { type: "text", required: true } }), {}, REFUSED],
  [ONE, MANY, "a", ["a"]],
  [MANY, ONE, ["a"], "a"],
])("%j to %j, holding %j", async (from, to, value, inferred, declared = inferred) => {
  const step = migration("1", { type: "changeType", field: "v", to: to.type ?? to });
  for (const [options, expected] of [
    [{}, inferred],
    [step, declared],
  ] as [object, unknown][]) {
    const { admin } = await newTenant(item({ v: from }));
    const [stored, empty] = [await admin.post("/data/item", { id: "a", v: value }), await admin.post("/data/item", {})];
    // Allowing data loss never lets a value through that does not fit.
    const { status, body } = await admin.send("PUT", FORCED, item({ v: to }, options));
    expect(status).toBe(expected === REFUSED ? 422 : 200);
    if (expected === REFUSED) expect(body.detail).toMatch(/^Item\.v: 1 stored record .*\(ids: a\)/);
    expect(await admin.all("item")).toEqual([expected === REFUSED ? stored : { ...stored, v: expected }, empty]);
  }
});

test("a value that does not fit is not also reported as missing", async () => {
  const { admin } = await newTenant(item({ v: "text" }));
  await admin.post("/data/item", { v: "x" });
  const refusal = await admin.fails(422, "PUT", SCHEMA, item({ v: { type: "integer", required: true } }));
  expect(faultsOf(refusal)).toEqual(["Item.v:type"]);
});

test("a change that would push a record over its limit is refused", async () => {
  const { admin } = await newTenant(item({ v: "text" }));
  await admin.post("/data/item", { v: "x".repeat(1_000_000) });
  const schema = item({ v: "text", more: { type: "text", default: "y".repeat(100_000) } });
  expect(faultsOf(await admin.fails(422, "PUT", SCHEMA, schema))).toEqual(["Item:too_large"]);
});

test("a table of long values can be converted, and its indexes dropped at once", { tags: "slow" }, async () => {
  const { admin } = await newTenant(item({ v: "text", n: { type: "integer", index: true } }));
  const v = "x".repeat(900_000);
  for (let n = 0; n < 5; n++) await admin.post("/data/item", { v, n });
  await admin.put(SCHEMA, item({ v: "json", n: { type: "integer", index: true } }));
  await admin.put(SCHEMA, item({ v: "text", n: "integer" }));
  expect(await admin.count("item", { v })).toBe(5);
  await admin.put(FORCED, []);
});
