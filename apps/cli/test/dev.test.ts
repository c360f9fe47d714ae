// @module-tag slow
import { renameSync, statSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ensureBuilt } from "../../../scripts/lib/bundle.mjs";
import { HAS_TERMINAL, Project } from "./command-kit.ts";
import { call } from "./kit.ts";

const project = new Project({
  "quarters.schema.ts": `import { defineSchema } from "@quarters/sdk";
    import { fields } from "./lib/fields.ts";
    export default defineSchema({ name: "Note", fields, hooks: { beforeCreate: "mark" } });`,
  "lib/fields.ts": `export const fields = { title: "text" } as const;`,
  "quarters.functions.ts": `import type { HookContext } from "./quarters.gen.ts";
    import { suffix } from "./lib/suffix.ts";
    export function mark({ record }: HookContext<"note">) { record.title += suffix; }`,
  "lib/suffix.ts": `export const suffix: string = "!";`,
});
let dev: Awaited<ReturnType<Project["dev"]>>;
const create = async (note: object) => (await call(`${dev.url}/data/note`, dev.key, "POST", note)).body;
const setFields = (fields: object) =>
  project.write({ "lib/fields.ts": `export const fields = ${JSON.stringify(fields)};` });

beforeAll(async () => {
  await ensureBuilt();
  dev = await project.dev();
});
afterAll(() => project[Symbol.asyncDispose]());

test("it serves the project in a tenant of its own", async () => {
  expect(await create({ title: "a" })).toMatchObject({ title: "a!" });
  expect(dev.seen.stdout).toContain(`${dev.url}/dashboard/#key=${dev.key}`);
  expect(dev.publishable).toMatch(/^pk_/);
  expect(statSync(project.path(".quarters/dev.env")).mode & 0o077).toBe(0);
  expect(project.read("quarters.gen.ts")).toContain("title: string | null");
  expect(await project.json("tenant list")).toMatchObject({ data: [{ id: "dev" }] });
});

test("it follows what the schema and the functions import", async () => {
  setFields({ title: "text", stars: "integer" });
  await dev.prints("Applied 1 change");
  expect(project.read("quarters.gen.ts")).toContain("stars: number | null");

  project.write({ "lib/saving": `export const suffix = "?";` });
  renameSync(project.path("lib/saving"), project.path("lib/suffix.ts"));
  await dev.prints("Applied 1 change");
  expect(await create({ title: "b", stars: 3 })).toMatchObject({ title: "b?", stars: 3 });
});

test("it survives broken saves, and sees a missing file arrive", async () => {
  for (const [source, complaint] of [
    ["export const fields = {\n  title: ,", "lib/fields.ts:2:10"],
    [`export const fields = { title: "txet" };`, 'Did you mean "text"'],
    [`export const fields = {}; throw new Error("Not today");`, "did not load: Not today"],
    ["export const fields = {}; throw { toString: 1 };", "did not load: { toString: 1 }"],
    ["export const fields = {}; process.exit(0);", "ended without giving a schema"],
    [`export { fields } from "./later.ts";`, 'Could not resolve "./later.ts"'],
  ] as const) {
    project.write({ "lib/fields.ts": source });
    await dev.prints(complaint);
  }
  expect(await create({ title: "c" })).toMatchObject({ title: "c?" });
  project.write({ "lib/later.ts": `export const fields = { title: "text", stars: "integer", done: "boolean" };` });
  await dev.prints("Add the boolean field Note.done");
  await dev.prints("Applied");
});

test("it drops no data unasked, and keeps its keys and records over a restart", async () => {
  setFields({ title: "text" });
  await dev.prints('Nothing was changed. To go ahead, run "quarters schema push"');
  const { key, publishable } = dev;
  await dev.stop();
  expect(await project.run("schema diff")).toMatchObject({ code: 4, stderr: expect.stringContaining("No server") });
  dev = await project.dev();
  expect(dev).toMatchObject({ key, publishable });
  expect((await project.json(["sql", "SELECT sum(stars) FROM note"])).rows).toEqual([[3]]);
});

test.runIf(HAS_TERMINAL)("at a terminal it asks, and a new save withdraws the question", async () => {
  await dev.stop();
  const asking = project.start("dev --port 0", { terminal: true });
  await asking.prints("[y/N]");
  setFields({ title: "text", stars: "integer" });
  await asking.prints("Applied 1 change");
  setFields({ title: "text" });
  await asking.prints("[y/N]");
  asking.child.stdin.write("y\n");
  await asking.prints("Applied 1 change");
  expect((await project.run(["sql", "SELECT stars FROM note"])).stderr).toContain("no such column");
  asking.child.stdin.write("\x03");
  await asking.ended;
});

test("it sets its tenant up anew once that is deleted, and asks for a system key that it was given", async () => {
  await using own = new Project({ "quarters.schema.json": { name: "Note", fields: { a: "text" } } });
  const given = { env: { QUARTERS_SYSTEM_KEY: "a-key-from-the-environment" } };
  const { prints } = await own.dev(given);
  expect(await own.run("tenant list")).toMatchObject({
    code: 5,
    stderr: expect.stringContaining("QUARTERS_SYSTEM_KEY"),
  });
  await own.json("tenant delete dev --yes", given);
  own.write({ "quarters.schema.json": { name: "Note", fields: { b: "text" } } });
  await prints("Applied");
  expect((await own.json(["sql", "SELECT b FROM note"], given)).rows).toEqual([]);
});
