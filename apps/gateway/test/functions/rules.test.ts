import { expect, test } from "vitest";
import { create, tenantWith } from "./kit.ts";

const rule = { id: "polite", content: "No shouting.", function: "check" };
const QUIET = `export const check = ({ record }) => !record.title?.endsWith("!");`;

test("a rule's false refuses an admin too, with the rule's id and content", async () => {
  const { admin } = await tenantWith(QUIET, {}, { businessRules: [rule] });
  await admin.post("/data/notes", { id: "n", title: "hi" });
  const refusal = { code: "rejected", detail: "polite: No shouting." };
  expect(await admin.fails(422, "POST", "/data/notes", { title: "hi!" })).toMatchObject(refusal);
  expect(await admin.fails(422, "PATCH", "/data/notes/n", { title: "hi!" })).toMatchObject(refusal);
  const operations = [create({ title: "a" }), create({ title: "b!" })];
  expect(await admin.fails(422, "POST", "/batch", { operations })).toMatchObject({ ...refusal, index: 1 });
  expect(await admin.all("notes")).toMatchObject([{ title: "hi" }]);
});

test.each([
  [undefined, ["notes create", "marks create", "notes update", "notes delete", "notes restore"]],
  [["Mark"], ["marks create"]],
])("a rule for the entities %j hears of %j", async (entities, heard) => {
  const source = "export function check({ collection, event }) { console.log(collection, event); }";
  const { admin, logs } = await tenantWith(source, { softDelete: true }, { businessRules: [{ ...rule, entities }] });
  await admin.post("/data/notes", { id: "n" });
  await admin.post("/data/marks", {});
  await admin.patch("/data/notes/n", { title: "a" });
  await admin.del("/data/notes/n");
  await admin.post("/batch", { operations: [{ op: "restore", collection: "notes", id: "n" }] });
  expect((await logs()).map(({ message }) => message).reverse()).toEqual(heard);
});

test("a rule holds for a function's writes", async () => {
  const source = `${QUIET} export const shout = ({ db }) => db.create("notes", { title: "hi!" });`;
  const { admin } = await tenantWith(source, {}, { businessRules: [rule], routes: { shout: { function: "shout" } } });
  expect((await admin.fails(422, "POST", "/routes/shout")).detail).toBe("polite: No shouting.");
});

test.each([
  ["is false", "return false"],
  ["throws", 'db.create("marks", {}); throw new Error("Broken")'],
  ["runs away", 'db.create("marks", {}); for (;;);'],
])("an advisory rule that %s refuses nothing, and is logged", async (_, body) => {
  const businessRules = [
    { ...rule, entities: ["Note"], advisory: true },
    { id: "other", content: "Always.", function: "pass", entities: ["Note"] },
  ];
  const source = `export function check({ db }) { ${body} } export const pass = () => true;`;
  const { visitor, logs, marks } = await tenantWith(source, {}, { businessRules });
  await visitor.post("/data/notes", { id: "n" });
  expect((await logs())[0]).toMatchObject({ level: "warn", message: expect.stringMatching(/polite .* Note n$/) });
  expect([await visitor.count("notes"), await marks()]).toEqual([1, []]);
});

test("without a model, a rule in prose warns, passes an admin, and names the ways out to others", async () => {
  const businessRules = [{ id: "kind", content: "Be kind." }];
  const { admin, visitor, saved } = await tenantWith(undefined, {}, { businessRules });
  expect(saved.warnings).toMatchObject([{ code: "rule_not_enforced" }]);
  await admin.post("/data/notes", {});
  expect((await visitor.fails(503, "POST", "/data/notes", {})).detail).toMatch(/kind.*model.*function.*advisory/);
  await admin.fails(503, "POST", "/admin/rules/kind/draft");
  expect(await admin.count("notes")).toBe(1);
});

test("without a model, an advisory rule in prose passes everyone", async () => {
  const businessRules = [{ id: "kind", content: "Be kind.", advisory: true }];
  const { visitor } = await tenantWith(undefined, {}, { businessRules });
  expect((await visitor.send("POST", "/data/notes", {})).status).toBe(201);
});
