import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { faultsOf, item, rowsOf } from "./kit.ts";

test.each<[type: string, rules: object, good: unknown[], bad: unknown[], code: string]>([
  ["text", { required: true }, [""], [null, undefined], "required"],
  ["integer", { required: true }, [0], [null], "required"],
  ["boolean", { required: true }, [false], [undefined], "required"],
  ["integer", { min: 18 }, [18, null], [17], "min"],
  ["decimal", { max: 1.5 }, [1.5], [1.51], "max"],
  ["bigint", { min: 10 }, ["10", "100"], ["9"], "min"],
  ["text", { min: 2 }, ["ab"], ["", "🙂"], "min"],
  ["string", { maxLength: 2 }, ["🙂🙂"], ["abc"], "max"],
  ["array", { max: 1 }, [[], [1]], [[1, 2]], "max"],
  ["text", { pattern: "^[a-z]+$" }, ["abc"], ["aBc", "abc\n"], "pattern"],
  ["text", { pattern: "^(?=.*\\d)(?=.*[A-Z])" }, ["A1"], ["a1"], "pattern"],
  ["text", { pattern: "^(a+)+$" }, ["a".repeat(60)], [`${"a".repeat(60)}!`], "pattern_limit"],
  ["text", { preset: "credit-card" }, ["4111111111111111"], ["4111111111111112"], "preset"],
  ["decimal", { preset: "percentage" }, [85.5], [101], "preset"],
  ["integer", { enum: [1, 2] }, [2], [3], "enum"],
])("%s with %j", async (type, rules, good, bad, code) => {
  const { admin } = await newTenant({
    entities: [
      { name: "Nested", fields: { v: { type, validation: rules } } },
      { name: "Flat", fields: { v: { type, ...rules, message: "Try again" } } },
    ],
  });
  for (const v of good) {
    expect((await admin.post("/data/nested", { v })).v).toEqual(v);
    expect((await admin.post("/data/flat", { v })).v).toEqual(v);
  }
  for (const v of bad) {
    expect(faultsOf(await admin.fails(422, "POST", "/data/nested", { v }))).toEqual([`v:${code}`]);
    const { errors } = await admin.fails(422, "POST", "/data/flat", { v });
    expect(errors).toEqual([{ field: "v", code, message: "Try again" }]);
  }
});

test("one answer lists every fault, by its dotted path", async () => {
  const { admin } = await newTenant(
    item({
      age: { type: "integer", min: 18 },
      code: { type: "text", validate: { regex: "^\\d+$", message: "Digits only" } },
      tags: { type: "array", items: { type: "text", pattern: "^a" } },
      seo: { type: "object", fields: { title: { type: "text", required: true }, link: "url" } },
    }),
  );
  const record = { age: 15, code: "x", tags: ["a", "b", 3], seo: { link: "no", titel: "" }, agee: 1 };
  const { errors } = await admin.fails(422, "POST", "/data/item", record);
  expect(errors.map(({ field, message }: any) => [field, message])).toEqual([
    ["age", "age must be at least 18"],
    ["code", "Digits only"],
    ["tags.1", "tags.1 must match the pattern ^a"],
    ["tags.2", "tags.2 must be text"],
    ["seo.title", "seo.title is required"],
    ["seo.link", "seo.link must be a valid http or https URL"],
    ["seo.titel", 'seo.titel is not a known field. Did you mean "title"?'],
    ["agee", 'agee is not a known field. Did you mean "age"?'],
  ]);
});

test("defaults fill what a create leaves out, and nothing else", async () => {
  const { admin } = await newTenant(
    item({
      n: { type: "integer", default: 0 },
      at: { type: "datetime", autoValue: "now" },
      key: { type: "uuid", autoValue: "uuid" },
      box: { type: "object", default: {}, fields: { on: { type: "boolean", default: true } } },
    }),
  );
  const first = await admin.post("/data/item", {});
  expect(first).toMatchObject({ n: 0, at: expect.stringMatching(/^\d{4}-.*Z$/), box: { on: true } });
  const second = await admin.post("/data/item", { n: null, box: { on: false } });
  expect(second.key).not.toBe(first.key);
  expect(await admin.patch(`/data/item/${second.id}`, {})).toMatchObject({ n: null, box: { on: false } });
});

test("unique fields and indexes refuse a repeat, but not a repeated null", async () => {
  const fields = { mail: { type: "email", unique: true }, code: { type: "text", unique: true }, a: "text", b: "text" };
  const { admin } = await newTenant(item(fields, { indexes: [{ fields: ["a", "b"], unique: true }] }));
  await admin.createMany("item", [
    { mail: "ann@example.com", code: "x", a: "1", b: "1" },
    { code: "X", a: "1" },
  ]);
  const { id } = await admin.post("/data/item", { a: "1" });
  const refused = async (data: object) => faultsOf(await admin.fails(409, "PATCH", `/data/item/${id}`, data));
  expect(await refused({ mail: "ANN@example.com" })).toEqual(["mail:unique"]);
  expect(await refused({ code: "x" })).toEqual(["code:unique"]);
  expect(await refused({ b: "1" })).toEqual(["a:unique", "b:unique"]);
});

test("enabled: false skips the rules but not the types", async () => {
  const fields = { n: { type: "integer", min: 5 }, name: { type: "text", required: true } };
  const { admin } = await newTenant(item(fields, {}, { enabled: false }));
  expect(await admin.post("/data/item", { n: 1 })).toMatchObject({ n: 1, name: null });
  await admin.fails(422, "POST", "/data/item", { n: "1" });
});

test("strictMode: false keeps unknown members", async () => {
  const { admin } = await newTenant(item({ box: { type: "object", fields: {} } }, {}, { strictMode: false }));
  const odd = { box: { x: 1 }, 'a"b': [1], toString: "x" };
  await admin.post("/data/item", { id: "a", ...odd });
  await admin.patch("/data/item/a", { more: true });
  expect(await admin.get("/data/item/a")).toMatchObject({ ...odd, more: true });
});

test("sanitize cleans text before the rules, and leaves JSON alone", async () => {
  const fields = { t: { type: "text", max: 6 }, tags: { type: "array", items: "text" }, free: "json" };
  const { admin } = await newTenant(item(fields, {}, { sanitize: true }));
  const created = await admin.post("/data/item", { t: "  a\u0000\tb\n<i\u007f ", tags: [" x "], free: " y " });
  expect(created).toMatchObject({ t: "a\tb\n<i", tags: ["x"], free: " y " });
});

test("a password is stored hashed, never read back, and verified for an admin only", async () => {
  const fields = { password: "text", pin: { type: "text", preset: "password" } };
  const tenant = await newTenant(item(fields, { permissions: { read: ["public"] } }));
  const { admin, visitor } = tenant;
  const created = await admin.post("/data/item", { id: "a", password: "first secret", pin: "second secret" });
  await admin.fails(422, "PATCH", "/data/item/a", { pin: "short" });
  await admin.put("/data/item/a", { ...created, pin: "third secret" });
  expect(JSON.stringify([created, await admin.all("item")])).not.toMatch(/password|pin|scrypt/);
  const stored = [await rowsOf(tenant, "SELECT * FROM item"), await rowsOf(tenant, "SELECT * FROM _changes")];
  expect(JSON.stringify(stored)).not.toContain(" secret");
  const verify = async (field: string, value: string) =>
    (await admin.post("/data/item/a/verify", { field, value })).valid;
  expect([await verify("password", "first secret"), await verify("pin", "third secret")]).toEqual([true, true]);
  expect(await verify("pin", "second secret")).toBe(false);
  await visitor.fails(403, "POST", "/data/item/a/verify", { field: "pin", value: "third secret" });
});

test("hashed: false keeps a field named password readable", async () => {
  const { admin } = await newTenant(item({ password: { type: "text", hashed: false } }));
  expect((await admin.post("/data/item", { password: "open" })).password).toBe("open");
});
