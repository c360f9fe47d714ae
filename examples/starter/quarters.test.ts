import { createTestTenant } from "@quarters/testing";
import { loadSchema, startServer } from "quarters";
import { afterAll, expect, test } from "vitest";
import type { Schema } from "./quarters.gen.ts";

const schema = await loadSchema();
const server = await startServer();
afterAll(() => server.stop());

/** Each test has a tenant of its own, on the real server. */
const newTenant = () => createTestTenant<Schema>({ baseUrl: server.url, systemKey: server.systemKey, schema });

test("a user adds a task, and anyone can read it", { timeout: 30_000 }, async () => {
  await using tenant = await newTenant();
  await tenant.as({ uid: "ada" }).collection("tasks").create({ title: "  Try Quarters  " });

  const { data } = await tenant.visitor.collection("tasks").list();
  expect(data).toMatchObject([{ title: "Try Quarters", done: false }]);
});

test("only its owner can finish a task", { timeout: 30_000 }, async () => {
  await using tenant = await newTenant();
  const ada = tenant.as({ uid: "ada" }).collection("tasks");
  const bob = tenant.as({ uid: "bob" }).collection("tasks");
  const { id } = await ada.create({ title: "Write a test" });

  await expect(bob.update(id, { done: true })).rejects.toMatchObject({ status: 403 });
  expect(await ada.update(id, { done: true })).toMatchObject({ done: true });
});
