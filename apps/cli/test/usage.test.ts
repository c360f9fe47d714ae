import { expect, test } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { Project } from "./command-kit.ts";

const SCHEMA = '// Notes\r\n{"$schema": "x", "name": "Note", /* ✓ */ "fields": {"title": "text",},}';
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.concurrent.each([
  ["--help", 0, "Exit codes"],
  ["schema push --help", 0, "--allow-data-loss"],
  ["help schema push", 0, "--allow-data-loss"],
  ["--version", 0, manifest.version],
  ["schema pull --out quarters.schema.ts", 2, "A pull writes JSON"],
  ["export item --out items.xlsx", 2, "CSV or NDJSON"],
  ["backup -h", 0, "restore"],
  ["schema psuh", 2, 'Did you mean "push"'],
  ["schema push --alow-data-loss", 2, 'Did you mean "allow-data-loss"'],
  ["schema push --all --tenant a", 2, "go neither together"],
  ["tenant create", 2, "<id> is missing"],
  ["key list --tenant=", 2, "--tenant is empty"],
  ["key create --kind root", 2, "one of publishable, secret"],
  ["tenant list", 4, "No server is running"],
  ["types", 1, "There is no quarters.schema.ts or quarters.schema.json"],
])("quarters %s exits with %i", async (args, code, text) => {
  await using project = new Project();
  expect(await project.run(args)).toMatchObject({ code, [code ? "stderr" : "stdout"]: expect.stringContaining(text) });
});

test.concurrent.each([
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${SCHEMA}`)],
  ["UTF-16 with a mark", utf16(`\uFEFF${SCHEMA}`)],
  ["big-endian UTF-16", utf16(SCHEMA).swap16()],
])("a schema in %s is read, with its comments and trailing commas", async (_, content) => {
  await using project = new Project({ "quarters.schema.json": content });
  expect(await project.json("types")).toEqual({ file: "quarters.gen.ts", changed: true });
  expect(project.read("quarters.gen.ts")).toContain("export interface Note");
});

test.concurrent.each([
  [
    { "quarters.schema.json": '{\r\n  "name": "A"\r\n  "fields": {}}' },
    "quarters.schema.json:3:3: syntax error: comma expected",
  ],
  [{ "quarters.schema.json": "" }, "quarters.schema.json:1:1: syntax error"],
  [{ "quarters.schema.json": '{"name": "A", "name": "B"}' }, ':1:15: the key "name" is given twice'],
  [{ "quarters.schema.json": "[".repeat(100_000) }, "nested more than 100 levels"],
  [{ "quarters.schema.json": "{}", "quarters.schema.ts": "" }, "Keep one"],
  [{ "quarters.schema.ts": "export const schema = {};" }, 'for import "default"'],
  [{ "quarters.schema.ts": "export default { name: 'A', fields: {}, fields: {} };" }, ':1:41: Duplicate key "fields"'],
  [
    { "quarters.schema.ts": "export default { hooks: { beforeCreate() {} } };" },
    "schema.hooks.beforeCreate is a function",
  ],
])("a faulty schema file is refused, and the types stay (%#)", async (files, message) => {
  await using project = new Project({ ...files, "quarters.gen.ts": "earlier" });
  expect(await project.run("types")).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  expect(project.read("quarters.gen.ts")).toBe("earlier");
});

test.concurrent("types --check tells stale types from fresh ones", async () => {
  await using project = new Project({ "quarters.schema.json": SCHEMA });
  expect((await project.run("types --check")).code).toBe(6);
  await project.json("types");
  expect(await project.json("types --check")).toMatchObject({ changed: false });
});

test.concurrent("types replaces only a file that it wrote", async () => {
  await using project = new Project({ "quarters.schema.json": SCHEMA, "app.ts": "mine" });
  expect(await project.run("types --out app.ts")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("not generated"),
  });
  expect(project.read("app.ts")).toBe("mine");
  await project.json("types --out types.ts");
  project.write({ "quarters.schema.json": SCHEMA.replace("title", "name") });
  expect(await project.json("types --out types.ts")).toMatchObject({ changed: true });
});
