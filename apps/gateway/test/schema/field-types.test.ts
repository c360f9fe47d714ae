import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { faultsOf, item, SCHEMA } from "./kit.ts";

const UUID = "550e8400-e29b-41d4-a716-446655440000";
const same = (...values: unknown[]) => values.map((value) => [value, value]);
const TEXTS = same("", "5", "null", '{"a":1}', "тест 🙂", "a\u0000b", "'; DROP TABLE item; --", "\\\n\t\u2028");
const INSTANTS = [
  ["2024-01-15T10:30:00Z", "2024-01-15T10:30:00.000Z"],
  ["2024-01-15 12:30:00.5+02:00", "2024-01-15T10:30:00.500Z"],
  ["2024-01-15 10:30", "2024-01-15T10:30:00.000Z"],
];

test.each<[field: unknown, accepted: unknown[][], refused: unknown[]]>([
  ["text", TEXTS, [5, true, [], {}, "\ud800"]],
  ["string", same("a"), [5]],
  ["varchar", same("a"), [5]],
  ["email", same("Ann@Example.com"), ["ann@localhost", "ann", 5]],
  ["url", same("https://example.com/a?b=c"), ["javascript:alert(1)", "example.com"]],
  ["phone", same("+49 30 123456", "555-1234"), ["call me", 5551234]],
  [{ type: "phone", format: "international" }, same("+1 555 123 4567"), ["555-1234"]],
  ["uuid", same(UUID), [UUID.slice(1), 5]],
  [{ type: "enum", values: ["a", "b"] }, same("a"), ["A", "c", 0]],
  ["integer", same(0, -7, Number.MAX_SAFE_INTEGER), ["5", 1.5, true, 2 ** 53]],
  [
    "bigint",
    [[5, "5"], ["007", "7"], ...same("9223372036854775807", "-9223372036854775808")],
    ["9223372036854775808", "", "1e3", 1.5, true],
  ],
  ["decimal", same(0, 5, -0.1, 0.1 + 0.2, 1e20, 1e-7, 1.7976931348623157e308, 5e-324), ["1.5", true]],
  [{ type: "decimal", precision: 2 }, same(19.99, 9999999999999.99), [1.005, 1e13]],
  ["boolean", same(true, false), [0, 1, "true"]],
  ["timestamp", INSTANTS, ["2024-02-30T00:00:00Z", "yesterday", 1705314600000]],
  ["datetime", INSTANTS, ["2024-01-15T25:00:00Z"]],
  ["date", same("2024-02-29"), ["2023-02-29", "2024-01-15T00:00:00Z", "15.01.2024"]],
  ["time", [["14:30", "14:30:00"], ...same("23:59:59.5")], ["24:00:00", 1430]],
  ["duration", same("PT1H30M"), ["P", "90 minutes", 90]],
  ["json", [...TEXTS, ...same(0, false, [], [null], { a: { b: null } }, JSON.parse('{"__proto__":1}'))], []],
  ["jsonb", same({ a: [1, "2"] }), []],
  ["array", same([], [1, "a", null]), ["a", {}]],
  [
    { type: "array", items: "bigint" },
    [
      [
        [1, "2"],
        ["1", "2"],
      ],
    ],
    [[null], [1.5], 1],
  ],
  ["object", same({}, { a: 1 }), [[], "{}"]],
  ["geolocation", same({ lat: -90, lng: 13.4 }), [{ lat: 91, lng: 0 }, { lat: 1 }, { lat: "1", lng: 1 }, [1, 2]]],
])("a field of type %j", async (field, accepted, refused) => {
  const { admin } = await newTenant(item({ v: field }));
  for (const [sent, kept] of [...accepted, [null, null], [undefined, null]]) {
    const created = await admin.post("/data/item", { v: sent });
    expect(created.v).toEqual(kept);
    expect(await admin.get(`/data/item/${created.id}`)).toEqual(created);
    expect((await admin.put(`/data/item/${created.id}`, created)).v).toEqual(kept);
  }
  for (const v of refused) {
    expect(faultsOf(await admin.fails(422, "POST", "/data/item", { v }))).toEqual([expect.stringMatching(/^v[.:]/)]);
  }
  expect((await admin.all("item")).map(({ v }) => v)).toEqual([...accepted.map(([, kept]) => kept), null, null]);
});

test("a long JSON number keeps its digits or is refused", async () => {
  const long = "1147386954405658704";
  const { admin } = await newTenant(item({ big: "bigint", free: "json", whole: "integer", real: "decimal" }));
  const { text, body } = await admin.send("POST", "/data/item", `{"id":${long},"big":${long},"free":[${long}]}`);
  expect(body).toMatchObject({ id: long, big: long });
  expect(text).toContain(`"free":[${long}]`);
  expect((await admin.send("GET", `/data/item/${long}`)).text).toContain(`"free":[${long}]`);
  expect((await admin.patch(`/data/item/${long}`, { big: { $inc: 1 } })).big).toBe("1147386954405658705");
  const refusal = await admin.fails(422, "POST", "/data/item", `{"whole":${long},"real":${long},"free":1e999}`);
  expect(faultsOf(refusal)).toEqual(["free:type", "whole:type", "real:type"]);
});

test("long numbers in a schema keep their digits", async () => {
  const { admin } = await newTenant(item({ big: "bigint", real: "decimal" }));
  await admin.post("/data/item", { id: "old", real: 1e20 });
  const schema = `{"name":"Item","fields":{
    "big":{"type":"bigint","max":9007199254740993},
    "real":{"type":"decimal","enum":[100000000000000000000]},
    "listed":{"type":"bigint","enum":[9007199254740993],"default":9007199254740993},
    "huge":{"type":"decimal","default":1e20},
    "free":{"type":"json","default":[1147386954405658704]}}}`;
  await admin.put(SCHEMA, schema);
  for (const { text, body } of [
    await admin.send("GET", "/data/item/old"),
    await admin.send("POST", "/data/item", { big: "9007199254740993" }),
  ]) {
    expect(body).toMatchObject({ listed: "9007199254740993", huge: 1e20 });
    expect(text).toContain("[1147386954405658704]");
  }
  await admin.fails(422, "POST", "/data/item", { big: "9007199254740994" });
  expect((await admin.send("GET", SCHEMA)).text).toContain('"max":9007199254740993');
  expect((await admin.put(SCHEMA, (await admin.send("GET", `${SCHEMA}/source`)).text)).changes).toEqual([]);
});

test("$inc on a decimal with a precision is exact, and bound by the rules", async () => {
  const { admin } = await newTenant(item({ n: { type: "decimal", precision: 2, max: 0.3 } }));
  await admin.post("/data/item", { id: "a", n: 0.1 });
  expect((await admin.patch("/data/item/a", { n: { $inc: 0.2 } })).n).toBe(0.3);
  expect(faultsOf(await admin.fails(422, "PATCH", "/data/item/a", { n: { $inc: 0.01 } }))).toEqual(["n:max"]);
});
