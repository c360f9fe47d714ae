import { createClient } from "@quarters/sdk";
import { expect, test, vi } from "vitest";
import { BASE_URL, newTenant, workerFetch } from "../kit.ts";

const users = (age: object = { min: 18 }, more: object = {}) => ({
  name: "User",
  tableName: "users",
  fields: {
    email: { type: "text", unique: true, validation: { required: true, preset: "email" } },
    age: { type: "integer", validation: age },
    seen: "timestamp",
    born: "date",
    big: "bigint",
    ...more,
  },
});
const email = "ada@example.com";

async function setUp() {
  const tenant = await newTenant(users());
  const fetch = vi.fn(workerFetch);
  const app = createClient({ baseUrl: BASE_URL, clientKey: tenant.keys.secret, fetch, retry: false });
  const writes = () => fetch.mock.calls.filter(([url, init]) => init?.method !== "GET" && `${url}`.includes("/data/"));
  return { tenant, app, fetch, writes, entities: app.entities };
}

test("gives the schema of all collections, or of one", async () => {
  const { entities } = await setUp();
  const schema = await entities.getCollectionSchema("users");
  expect(await entities.getSchema()).toEqual([schema]);
  expect(schema.fields).toContainEqual({ name: "age", source: "entity", type: "integer", min: 18 });
  await expect(entities.getCollectionSchema("nope")).rejects.toMatchObject({ code: "not_found" });
});

test.each<[string, object, string[]]>([
  ["broken rules", { email: "nope", age: 15 }, ["email", "age"]],
  ["an unknown field", { email, agee: 20 }, ["agee"]],
  ["a Date and a bigint", { email, seen: new Date(), big: 2n ** 62n, age: 20n }, []],
  ["a Date for a calendar date", { email, born: new Date() }, ["born"]],
  ["a rounded number", { email, big: 2 ** 62 }, ["big"]],
  ["NaN", { email, age: Number.NaN }, ["age"]],
  ["a missing field", {}, ["email"]],
])("validate and a plain create agree on %s", async (_name, data, fields) => {
  const { entities, app } = await setUp();
  const { valid, errors } = await entities.validate("users", data);
  expect([valid, errors.map(({ field }) => field)]).toEqual([fields.length === 0, fields]);
  const refused = await app
    .collection("users")
    .create(data)
    .then(
      () => [],
      (error) => error.errors,
    );
  expect(errors).toEqual(refused);
});

test("invalid data is not sent, and the server's faults come back the same way", async () => {
  const { entities, writes } = await setUp();
  expect(await entities.createValidated("users", { email, age: 1 })).toMatchObject({ errors: [{ field: "age" }] });
  expect(writes()).toHaveLength(0);
  const { data, errors } = await entities.createValidated("users", { email });
  expect([data?.email, errors]).toEqual([email, undefined]);
  expect(await entities.updateValidated("users", data!.id, { age: 1 })).toMatchObject({ errors: [{ code: "min" }] });
  expect(writes()).toHaveLength(1);
  expect(await entities.updateValidated("users", data!.id, { age: 30 })).toMatchObject({ data: { age: 30 } });
  expect(await entities.createValidated("users", { email })).toMatchObject({ errors: [{ field: "email" }] });
  expect(await entities.createValidated("users", {})).toMatchObject({ errors: [{ code: "required" }] });
  await expect(entities.updateValidated("users", "nobody", { age: 30 })).rejects.toMatchObject({ status: 404 });
});

test("a stale schema refuses nothing that the server accepts", async () => {
  const { entities, tenant } = await setUp();
  await entities.getSchema();
  await tenant.admin.put("/admin/schema", users({ min: 10 }, { nick: "text" }));
  const { data } = await entities.createValidated("users", { email, age: 12, nick: "a" });
  expect(data).toMatchObject({ age: 12, nick: "a" });

  await tenant.admin.put("/admin/schema", users({ min: 30 }, { nick: "text" }));
  expect(await entities.updateValidated("users", data!.id, { age: 20 })).toMatchObject({ errors: [{ code: "min" }] });
  await entities.getSchema();
  expect(await entities.updateValidated("users", data!.id, { ...data, nick: "b" })).toMatchObject({
    data: { nick: "b" },
  });
});

test("a required field that the server fills may be left out", async () => {
  const fields = { writer: { type: "text", required: true } };
  const permissions = { create: ["owner"], read: ["owner"] };
  const tenant = await newTenant({ name: "Note", fields, ownerField: "writer", permissions });
  const app = createClient({ baseUrl: BASE_URL, token: await tenant.token({ uid: "ada" }), fetch: workerFetch });
  expect(await app.entities.createValidated("note", {})).toMatchObject({ data: { writer: "ada" } });
});

test("a known schema passes records without a request, and judges them offline", async () => {
  const { entities, fetch } = await setUp();
  await entities.getSchema();
  fetch.mockClear().mockRejectedValue(new TypeError("offline"));
  expect((await entities.validate("users", { age: 20 }, { partial: true })).valid).toBe(true);
  expect(fetch).not.toHaveBeenCalled();
  expect((await entities.validate("users", { email: "nope" })).valid).toBe(false);
});
