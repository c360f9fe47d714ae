import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { ensureBuilt } from "../../../scripts/lib/bundle.mjs";
import { HAS_TERMINAL, Project } from "./command-kit.ts";
import { call } from "./kit.ts";

const item = (fields: object) => ({ name: "Item", fields });
const FIELDS = { name: { type: "text", unique: true }, price: "integer" };
const project = new Project({ "full.json": item(FIELDS), "less.json": item({ name: FIELDS.name }) });
let url: string;
let systemKey: string;

beforeAll(async () => {
  await ensureBuilt();
  ({ url } = await project.dev());
  systemKey = JSON.parse(project.read(".quarters/secrets.json")).QUARTERS_SYSTEM_KEY;
});
afterAll(() => project[Symbol.asyncDispose]());

/** A tenant with the full schema and one record. */
async function tenant(id: string) {
  const key: string = (await call(`${url}/system/tenants`, systemKey, "POST", { id })).body.keys.secret;
  await call(`${url}/admin/schema`, key, "PUT", item(FIELDS));
  await call(`${url}/data/item`, key, "POST", { name: "tea", price: 3 });
  const items = async () => (await call(`${url}/data/item?sort=name`, key)).body.data;
  return { key, items, as: { env: { QUARTERS_URL: url, QUARTERS_KEY: key } } };
}

async function standIn(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test("push shows the plan, and drops data only when allowed", async () => {
  const { items, as } = await tenant("push");
  const plan = "! Drop the field Item.price: loses data in 1 record";
  const shown = { stdout: expect.stringContaining(plan) };
  expect(await project.run("schema diff --schema less.json --check", as)).toMatchObject({ code: 6, ...shown });
  expect(await project.run("schema push --schema less.json", { ...as, input: "y\n" })).toMatchObject({
    code: 3,
    ...shown,
  });
  expect(await items()).toMatchObject([{ price: 3 }]);
  const pushed = await project.json("schema push --schema less.json --allow-data-loss", as);
  expect(pushed).toMatchObject({ version: 2, changes: [{ dataLoss: 1 }] });
  expect((await items())[0]).not.toHaveProperty("price");
});

test.runIf(HAS_TERMINAL)("at a terminal, push asks, and no is the default", async () => {
  const { items, as } = await tenant("asks");
  for (const [answer, code, price] of [
    ["\n", 3, 3],
    ["y\n", 0, undefined],
  ] as const) {
    const push = project.start("schema push --schema less.json", { ...as, terminal: true });
    await push.prints(`drops stored data of asks at ${url}`);
    push.child.stdin.write(answer);
    expect((await push.ended).code).toBe(code);
    expect((await items())[0].price).toBe(price);
  }
});

test("what is pulled pushes back unchanged", { tags: "slow" }, async () => {
  const { as } = await tenant("pull");
  await using first = new Project({
    "quarters.schema.json": `{"name": "Item", "hooks": {"beforeCreate": "f"}, "fields": {"name": "text",
      "price": {"type": "bigint", "max": 9007199254740993}}}`,
    "quarters.functions.ts": "export const f = (): void => {};",
  });
  await first.json("schema push", as);
  await using second = new Project();
  await second.json("schema pull", as);
  expect(second.read("quarters.schema.json")).toContain('"max": 9007199254740993');
  expect(second.read("quarters.functions.js")).toContain("export");
  expect((await second.json("schema diff --check", as)).changes).toEqual([]);
  expect((await second.run("schema pull", as)).code).toBe(3);
  expect((await second.run("types --remote --out -", as)).stdout).toContain("price: string | null");
});

test("a pull keeps the editor's line, and leaves no stale functions", async () => {
  const { as } = await tenant("pull-over");
  await using own = new Project({ "quarters.schema.json": { $schema: "mine" }, "quarters.functions.js": "export {};" });
  expect(await own.run("schema pull", as)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("removes quarters.functions.js"),
  });
  expect((await own.run("schema pull --out quarters.schema.json", as)).code).toBe(3);
  await own.json("schema pull --yes", as);
  expect(JSON.parse(own.read("quarters.schema.json")).$schema).toBe("mine");
  expect((await own.json("schema diff --check", as)).changes).toEqual([]);
});

test("a refusal speaks of the command's flags, and tells each fault once", { tags: "slow" }, async () => {
  const { as } = await tenant("wording");
  expect((await project.run(["sql", "DELETE FROM item"], as)).stderr).toContain("Add --write");
  expect((await project.json(["sql", "SELECT ?, ? + 1", "--params", '["a", 2]'], as)).columns).toEqual([
    "?1",
    "?2 + 1",
  ]);
  expect((await project.json(["sql", "SELECT 1", "--branch", "main"], as)).rows).toEqual([[1]]);
  const { stderr } = await project.run("import item -", { ...as, input: "name,price\na,x\nb,1\nc,y" });
  expect(stderr.match(/line \d/gi), stderr).toEqual(["line 2", "line 4"]);
});

test("a rollout asks once for all, and names the tenants that fail", { tags: "slow" }, async () => {
  const [one] = await Promise.all([tenant("one"), tenant("two")]);
  const refused = await project.run("schema push --schema less.json --tenants one,two");
  expect(refused).toMatchObject({ code: 3, stdout: expect.stringContaining("(2 tenants): loses data in 2 records") });
  expect(await one.items()).toMatchObject([{ price: 3 }]);
  const pushed = await project.run("schema push --schema less.json --tenants one,nobody --allow-data-loss --json");
  expect(pushed.code).toBe(1);
  expect(JSON.parse(pushed.stdout)).toMatchObject({ applied: 1, failed: [{ tenant: "nobody" }] });
  expect((await one.items())[0]).not.toHaveProperty("price");
  const { data } = (await call(`${url}/system/tenants`, systemKey)).body;
  expect(await project.json("schema diff --schema full.json --all")).toMatchObject({
    dryRun: true,
    total: data.length,
  });
});

test("tenants and keys", { tags: "slow" }, async () => {
  const { keys } = await project.json("tenant create acme");
  const made = await project.json("key create --kind secret --name CI --tenant acme");
  expect((await project.run(`key list --key ${made.key}`)).stdout).toMatch(/secret +CI/);
  await project.json(`key delete ${made.id} --yes --key ${keys.secret}`);
  expect((await project.run(`key list --key ${made.key}`)).code).toBe(5);
  expect((await project.run("tenant delete acme")).code).toBe(3);
  await project.json("tenant delete acme --yes");
  expect((await call(`${url}/auth/me`, keys.secret)).status).toBe(401);
});

test("branches", { tags: "slow" }, async () => {
  const { items, as } = await tenant("branches");
  await project.json("branch create next --copy-data", as);
  await project.json("schema push --schema less.json --branch next --allow-data-loss", as);
  expect((await project.run("branch promote next", as)).code).toBe(3);
  expect(await items()).toMatchObject([{ price: 3 }]);
  await project.json("branch promote next --allow-data-loss", as);
  expect((await items())[0]).not.toHaveProperty("price");
  await project.json("branch delete next --yes", as);
  expect((await project.json("branch list", as)).data).toMatchObject([{ name: "main" }]);
});

test("a backup moves to another tenant", { tags: "slow" }, async () => {
  const [from, to] = await Promise.all([tenant("from"), tenant("to")]);
  const { file } = await project.json(`backup download ${(await project.json("backup create", from.as)).id}`, from.as);
  const { id } = await project.json(`backup upload ${file}`, to.as);
  expect((await project.run(`backup restore ${id}`, to.as)).code).toBe(3);
  await project.json(`backup restore ${id} --yes`, to.as);
  expect(await to.items()).toEqual(await from.items());
  await project.json(`backup delete ${id} --yes`, to.as);
  expect((await project.json("backup list", to.as)).data).toEqual([]);
});

test("import, export and sql", { tags: "slow" }, async () => {
  const { items, as } = await tenant("data");
  project.write({ "items.csv": "name,price\njam,4\nsalt,some\ntea,5\n" });
  const refused = await project.run("import item items.csv --on-conflict name", as);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("line 3") });
  expect(await project.json("import item items.csv --on-conflict name --on-error skip", as)).toMatchObject({
    imported: 2,
    skipped: 1,
  });
  await project.json("import item - --format ndjson", { ...as, input: '{"name":"\\u001b[2Joil"}\n' });

  await project.json('export item --out out.csv --fields name,price --sort=-price --where {"price":{"gt":1}}', as);
  expect(project.read("out.csv")).toMatch(/tea,5\s+.*jam,4\s*$/);
  expect(
    (await project.run("export item", as)).stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toHaveLength(3);

  const change = ["sql", "UPDATE item SET price = ? WHERE name = 'jam'", "--params", "[9]"];
  expect((await project.run(change, as)).code).not.toBe(0);
  expect(await project.json([...change, "--write"], as)).toMatchObject({ changed: 1 });
  expect((await items())[1]).toMatchObject({ name: "jam", price: 9 });
  const { stdout } = await project.run("sql -", { ...as, input: "SELECT name, price FROM item ORDER BY name LIMIT 1" });
  expect(stdout).toBe("name        price\n\\x1b[2Joil  NULL\n\n1 row.\n");
});

test("a download that breaks off leaves the earlier file as it was", async () => {
  const other = await standIn((request, response) => {
    if (request.url === "/auth/token") response.end('{"access_token":"t","expires_in":3600}');
    else response.write("name\nhalf", () => response.destroy());
  });
  project.write({ "kept/items.csv": "earlier" });
  const { code, stderr } = await project.run(`export item --out kept/items.csv --url ${other} --key sk_x`);
  expect([code, stderr]).toEqual([1, expect.stringContaining("Could not write kept/items.csv")]);
  expect(readdirSync(project.path("kept"))).toEqual(["items.csv"]);
  expect(project.read("kept/items.csv")).toBe("earlier");
});

test.runIf(HAS_TERMINAL)("at a terminal a download has a bar, and Ctrl-C leaves no file", async () => {
  const other = await standIn((request, response) => {
    if (request.url === "/auth/token") response.end('{"access_token":"t","expires_in":3600}');
    else response.write("x".repeat(2048));
  });
  const running = project.start(`export item --out slow/items.csv --url ${other} --key sk_x`, { terminal: true });
  await running.prints("] 2.0 kB");
  running.child.stdin.write("\x03");
  expect((await running.ended).code).not.toBe(0);
  expect(readdirSync(project.path("slow"))).toEqual([]);
});

test("the local key goes to no other server", async () => {
  const requests: unknown[] = [];
  const other = await standIn((request, response) => response.end(String(requests.push(request.url))));
  const { code, stderr } = await project.run(`schema pull --tenant dev --url ${other} --json`);
  expect([code, JSON.parse(stderr).error.code, requests]).toEqual([5, "denied", []]);
  expect(existsSync(project.path("quarters.schema.json"))).toBe(false);
});
