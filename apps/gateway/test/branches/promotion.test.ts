import { expect, test } from "vitest";
import { sdkOf } from "../backups/kit.ts";
import { type Caller, caller, newTenant } from "../kit.ts";

const item = (...names: string[]) => ({
  name: "Item",
  fields: Object.fromEntries(names.map((name) => [name, "text"])),
});
const save = (admin: Caller, schema: object) => admin.put("/admin/schema?allowDataLoss=true", schema);
const fieldsOf = async (admin: Caller) =>
  Object.keys((await admin.get("/admin/schema/source")).entities.definitions.Item.fields);
const CONFLICT = { code: "conflict" };

async function branched(schema: object | null = item("a")) {
  const { admin: main } = await newTenant(schema ?? undefined);
  const { branches } = sdkOf(main);
  const add = async (name: string) => caller((await branches.create({ name })).keys.secret);
  return { main, branches, add, dev: await add("dev") };
}

test("the plan comes first, and only the schema moves", async () => {
  const { main, dev, branches } = await branched();
  await main.post("/data/item", { a: "kept" });
  const migrations = [{ version: "1", changes: [{ type: "renameField", from: "a", to: "b" }] }];
  await save(dev, { ...item("b", "c"), migrations });
  await dev.post("/data/item", { b: "tried" });
  const plan = await branches.promote("dev", { dryRun: true });
  expect([plan.changes.length > 1, await fieldsOf(main)]).toEqual([true, ["a"]]);
  await expect(branches.promote("dev", { version: 7 })).rejects.toMatchObject({ code: "version_mismatch" });
  expect(await branches.promote("dev", { version: 1 })).toEqual(plan);
  expect(await main.all("item")).toMatchObject([{ b: "kept", c: null }]);
  expect((await branches.promote("dev")).changes).toEqual([]);
});

test("the receiver's records are guarded as in any schema change", async () => {
  const { main, dev, branches } = await branched();
  await main.post("/data/item", { a: "kept" });
  await save(dev, item("b"));
  await expect(branches.promote("dev")).rejects.toMatchObject({ code: "data_loss" });
  await branches.promote("dev", { allowDataLoss: true });
  expect(await fieldsOf(main)).toEqual(["b"]);
});

test("a receiver that has moved on is a conflict, until the giver has caught up", async () => {
  const { main, dev, branches } = await branched();
  await save(dev, item("a", "dev"));
  await save(main, item("a", "hotfix"));
  for (const dryRun of [true, false]) await expect(branches.promote("dev", { dryRun })).rejects.toMatchObject(CONFLICT);
  await save(dev, await main.get("/admin/schema/source"));
  await save(dev, item("a", "hotfix", "dev"));
  await branches.promote("dev");
  expect(await fieldsOf(main)).toEqual(["a", "hotfix", "dev"]);
});

test("a receiver that took a promotion back does not get it again unasked", async () => {
  const { main, dev, branches } = await branched();
  await save(dev, item("a", "b"));
  await branches.promote("dev");
  await save(main, item("a"));
  await expect(branches.promote("dev")).rejects.toMatchObject(CONFLICT);
});

test("a stale giver does not undo what came back down to it", async () => {
  const { main, dev, branches } = await branched();
  await save(main, item("a", "b"));
  await branches.promote("main", { to: "dev" });
  await save(main, item("a"));
  await expect(branches.promote("dev")).rejects.toMatchObject(CONFLICT);
  expect([await fieldsOf(main), await fieldsOf(dev)]).toEqual([["a"], ["a", "b"]]);
});

test("a branch that went back to a schema from before its time has changed too", async () => {
  const { main, branches, add } = await branched();
  await save(main, item("a", "b"));
  await save(await add("late"), item("a"));
  await expect(branches.promote("main", { to: "late" })).rejects.toMatchObject(CONFLICT);
});

test("a schema travels through staging, and back down from main", async () => {
  const { main, dev, branches, add } = await branched(null);
  const staging = await add("staging");
  for (const schema of [item("a"), item("a", "b")]) {
    await save(dev, schema);
    await branches.promote("dev", { to: "staging" });
    await branches.promote("staging");
  }
  await save(main, item("a", "b", "c"));
  await branches.promote("main", { to: "dev" });
  expect(await Promise.all([dev, staging].map(fieldsOf))).toEqual([
    ["a", "b", "c"],
    ["a", "b"],
  ]);
});
