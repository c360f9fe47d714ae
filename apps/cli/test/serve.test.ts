// @module-tag slow
import { execSync } from "node:child_process";
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { ensureBuilt } from "../../../scripts/lib/bundle.mjs";
import { startServer } from "../src/index.ts";
import { Project } from "./command-kit.ts";
import { call, launch, scratchFolder } from "./kit.ts";

beforeAll(ensureBuilt, 120_000);

const serve = (data: string, settings = {}) => launch({ QUARTERS_DATA: data, ...settings }).ready();
const run = (curl: string) => JSON.parse(execSync(`${curl} --silent --fail --noproxy '*'`, { encoding: "utf8" }));

test("the first start makes private secrets and a demo tenant, and its curl line works", async () => {
  const data = join(scratchFolder(), "not/there yet");
  const { url, systemKey, secret, publishable, curl } = await serve(data);

  const task = run(curl);
  expect((await call(`${url}/data/tasks`, publishable)).body.data).toEqual([task]);
  expect((await call(`${url}/data/tasks`, secret, "POST", { priority: 9 })).status).toBe(422);
  expect((await call(`${url}/system/tenants`, systemKey)).body.data).toMatchObject([{ id: "demo" }]);
  for (const file of ["secrets.json", "demo.json"]) expect(statSync(join(data, file)).mode & 0o777).toBe(0o600);
  // Data folders that people already have depend on these names.
  expect(readdirSync(join(data, "do"))).toEqual(expect.arrayContaining(["quarters-RegistryDO", "quarters-TenantDO"]));
});

test.each(["SIGINT", "SIGKILL"] as const)("keys and acknowledged records outlive %s", async (signal) => {
  const data = scratchFolder();
  const first = await serve(data);
  const create = (title: string) => call(`${first.url}/data/tasks`, first.secret, "POST", { title });
  const created = await Promise.all(["a", "b", "c", "d"].map(create));
  await first.stop(signal);

  const { url, systemKey, secret, publishable } = first;
  expect(await serve(data, { PORT: new URL(url).port })).toMatchObject({ url, systemKey, secret, publishable });
  expect((await call(`${url}/data/tasks?sort=title`, secret)).body.data).toEqual(created.map(({ body }) => body));
});

test.each(["before", "after"])(
  "a first start cut short %s it stored the keys is finished by the next",
  async (when) => {
    const data = scratchFolder();
    const server = await startServer({ data });
    onTestFinished(server.stop);
    const { keys } = (await call(`${server.url}/system/tenants`, server.systemKey, "POST", { id: "demo" })).body;
    expect(keys).toBeDefined();
    if (when === "after") writeFileSync(join(data, "demo.json"), JSON.stringify({ ...keys, stage: "created" }));
    await server.stop();

    const { url, publishable, curl } = await serve(data);
    const task = run(curl);
    expect((await call(`${url}/data/tasks`, publishable)).body.data).toEqual([task]);
  },
);

test("a demo tenant that is in use is left alone when demo.json is gone", async () => {
  const data = scratchFolder();
  const first = await serve(data);
  const task = run(first.curl);
  await first.stop();
  rmSync(join(data, "demo.json"));

  const { url } = await serve(data);
  expect((await call(`${url}/data/tasks`, first.secret)).body.data).toEqual([task]);
});

test("a deleted demo tenant stays deleted", async () => {
  const data = scratchFolder();
  const first = await serve(data);
  expect((await call(`${first.url}/system/tenants/demo`, first.systemKey, "DELETE")).status).toBe(200);
  await first.stop();

  const { url, systemKey, output, curl } = await serve(data);
  expect((await call(`${url}/system/tenants`, systemKey)).body.data).toEqual([]);
  expect(output).not.toContain("Demo");
  expect(() => run(curl)).not.toThrow();
});

test("a system key from the environment replaces the generated one, and is not printed", async () => {
  const data = scratchFolder();
  const first = await serve(data);
  await first.stop();

  const key = "an-operators-own-system-key";
  const { url, output, secret } = await serve(data, { QUARTERS_SYSTEM_KEY: key });
  expect((await call(`${url}/system/tenants`, key)).status).toBe(200);
  expect((await call(`${url}/system/tenants`, first.systemKey)).status).toBe(401);
  expect(secret).toBe(first.secret);
  expect(output).not.toContain(key);
});

test("with --json, the first line tells how to reach the server", async () => {
  await using project = new Project();
  const { prints, seen } = project.start("serve --json", { env: { PORT: "0" } });
  await prints("\n");
  const { url, systemKey, keys } = JSON.parse(seen.stdout);
  expect((await call(`${url}/system/tenants`, systemKey)).body.data).toMatchObject([{ id: "demo" }]);
  expect((await call(`${url}/data/tasks`, keys.secret)).status).toBe(200);
});
