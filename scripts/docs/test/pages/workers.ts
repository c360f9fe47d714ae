import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished } from "vitest";
import { readWorkerConfig, startWorker } from "../../../../apps/cli/src/index.ts";
import { inRoot } from "../../../lib/workspace.mjs";
import { type Checks, eventually, type Page } from "../page.ts";
import { ACCOUNT, entity } from "./fixtures.ts";

/** Serves a Worker whose `steps` each answer one path. `classes` names the class of each binding. */
async function serve(page: Page, module: string, classes: Record<string, string>, steps: Record<string, string>) {
  const bindings = Object.entries(classes).map(([name, class_name]) => ({ name, class_name }));
  const source = `${module}
    interface Env { ${bindings.map(({ name, class_name }) => `${name}: DurableObjectNamespace<${class_name}>`)} }
    const steps: Record<string, (env: Env) => Promise<unknown>> = {
      ${Object.entries(steps).map(([name, body]) => `async ${name}(env) { ${body} }`)}
    };
    export default {
      fetch: async ({ url }: Request, env: Env) => Response.json((await steps[url.split("/")[3]!]!(env)) ?? null),
    };`;
  await page.typed("@quarters/", source, {}, "worker");
  const main = join(page.folder, "worker/index.js");
  const stdin = { contents: source, loader: "ts", resolveDir: page.folder } as const;
  await build({ stdin, bundle: true, format: "esm", external: ["cloudflare:*"], outfile: main });
  const worker = await startWorker({
    config: { main, compatibility_date: readWorkerConfig().compatibility_date, durable_objects: { bindings } },
    data: join(page.folder, "state"),
    variables: { QUARTERS_ALLOW_HOSTS: "127.0.0.1" },
    onLog: ({ message }) => page.logged.push(message),
  });
  onTestFinished(worker.stop);
  return async (step: string): Promise<any> => (await fetch(`${worker.url}/${step}`)).json();
}

/** Parts an example at its last blank line, into the module and what a handler does. */
const parts = (code: string) => code.trim().split(/\n\n(?!.*\n\n)/s) as [string, string];

/** Runs the example for workerd as a reader would: in a Vitest of its own, on Quarters and one more object. */
async function checkInsideWorkerd(page: Page) {
  const [imports, ...body] = page.code("createTestingClient").split("\n");
  const config = JSON.parse(readFileSync(inRoot("wrangler.jsonc"), "utf8"));
  config.durable_objects.bindings.push({ name: "REMINDERS", class_name: "Reminders" });
  config.migrations.push({ tag: "reminders", new_sqlite_classes: ["Reminders"] });
  const secret = "a-secret-for-this-test-0123456789abcdef";
  const vars = { QUARTERS_SYSTEM_KEY: secret, QUARTERS_KEY_SECRET: secret, QUARTERS_TOKEN_SECRET: secret };
  const reminders = `import { AlarmDO } from "@quarters/alarms";
    export class Reminders extends AlarmDO { remind() {} }`;
  page.write("wrangler.jsonc", { ...config, main: "worker.ts", vars });
  page.write(
    "worker.ts",
    `export * from "${inRoot(config.main)}"; export { default } from "${inRoot(config.main)}";\n${reminders}`,
  );
  page.write(
    "vitest.config.mjs",
    `import { cloudflareTest } from "@cloudflare/vitest-plugin";
    export default { plugins: [cloudflareTest({ wrangler: { configPath: "./wrangler.jsonc" } })] };`,
  );
  page.write(
    "example.test.ts",
    `${imports}
    import { createTestTenant } from "@quarters/testing";
    import { workerFetch as fetch } from "@quarters/testing/workers";
    import { expect, test, vi } from "vitest";
    test("the example", { timeout: 60_000 }, async () => {
      const schema = { name: "Post", fields: { title: "text" }, permissions: { read: ["public"] } };
      await using tenant = await createTestTenant({ baseUrl: "https://api.test", systemKey: "${secret}", fetch, schema });
      const onLoginRequired = vi.fn();
      await tenant.as({}, { onLoginRequired }).collection("post").subscribe({}, () => {}, { onError() {} }).ready;
      ${body.join("\n")}
      await vi.waitFor(() => expect(onLoginRequired).toHaveBeenCalled(), 30_000);
      expect(await reminders.alarms.getSchedules()).toMatchObject([{ callback: "remind" }]);
    });`,
  );
  const env = { WRANGLER_LOG_PATH: page.folder };
  expect(await page.script(`node "${inRoot("node_modules/vitest/vitest.mjs")}" run`, { env })).toMatch(
    /Tests +1 passed/,
  );
  const typed = [imports, reminders, ...body].join("\n");
  await page.typed("createTestingClient", typed, { tenant: "{ id: string }" }, "worker");
}

export const workers: Checks = {
  async "docs/testing.md"(page) {
    const schema = entity("posts", { title: "text" }, { permissions: { create: ["editor"] } });
    const { tenant } = await page.run("createTestTenant", { given: { schema, expect } }, async (declared) =>
      expect(await declared.tenant.admin.collection("posts").count()).toBe(1),
    );
    expect((await page.send("GET /auth/me", undefined, tenant.keys.secret)).status).toBe(401);

    const before = 'import { Browser } from "@quarters/testing";\n';
    await page.run("new Browser", { before, given: { ...ACCOUNT, expect } }, ({ copy }) =>
      expect(page.tenant.connect(copy).auth.user).toMatchObject({ email: ACCOUNT.email }),
    );

    await checkInsideWorkerd(page);
  },

  async "packages/alarms/README.md"(page) {
    const [module, example] = parts(page.code("AlarmDO"));
    const object = 'env.REMINDERS.getByName("all")';
    const steps = {
      example,
      list: `return ${object}.getSchedules()`,
      soon: `await ${object}.schedule(0, "remind", { to: "now" })`,
    };
    const step = await serve(page, module, { REMINDERS: "Reminders" }, steps);
    await step("example");
    expect((await step("list")).sort((a: any, b: any) => b.type.localeCompare(a.type))).toMatchObject([
      { type: "delayed", payload: { to: "ops" } },
      { id: "weekly", type: "cron", timezone: "Europe/Paris" },
    ]);
    await step("soon");
    await eventually(() => expect(page.logged).toContain("now 1"));
  },

  async "packages/lock/README.md"(page) {
    const receiver = await page.standIn();
    const before = `import type { LockDO } from "@quarters/lock";\nconst url = "${receiver.url}";\n`;
    const [module, example] = parts(page.code("withLock", { before }));
    const step = await serve(page, module, { LOCKS: "LockDO" }, { example });
    await Promise.all([step("example"), step("example")]);
    const [first, second] = receiver.requests.map(({ headers }) => Number(headers.fence));
    expect(second).toBeGreaterThan(first!);
  },

  async "packages/proxy-fetch/README.md"(page) {
    const rates = await page.standIn(() => ({ EUR: 1.1 }));
    const module = page.code("proxyFetchDO", {
      before: 'import type { ProxyFetchDO } from "@quarters/proxy-fetch";\n',
      swap: { "https://example.com": rates.url },
      after: 'export class OpenShop extends Shop { rates() { return this.ctx.storage.kv.get<object>("rates"); } }',
    });
    const shop = 'env.SHOP.getByName("a")';
    const steps = { refresh: `return ${shop}.refresh()`, read: `return ${shop}.rates()` };
    const step = await serve(page, module, { SHOP: "OpenShop", PROXY_FETCH_DO: "ProxyFetchDO" }, steps);
    await step("refresh");
    await eventually(async () => expect(await step("read")).toEqual({ EUR: 1.1 }));
  },
};
