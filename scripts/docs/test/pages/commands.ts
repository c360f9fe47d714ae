import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { transform } from "esbuild";
import { expect, vi } from "vitest";
import { generateDocumentSchema } from "../../../../packages/schema/src/index.ts";
import { inRoot, ROOT } from "../../../lib/workspace.mjs";
import { type Checks, eventually, type Page } from "../page.ts";
import { ACCOUNT, DEMO_SCHEMA, entity } from "./fixtures.ts";

/** Runs a command that serves the checkout, on a free port and with a data folder of the page's own. */
async function serve(page: Page, command: string) {
  const env = { QUARTERS_DATA: join(page.folder, "data") };
  const server = await page.start(command, "Ctrl-C", { cwd: ROOT, env });
  const url = server.printed("running at");
  return { ...server, url, key: server.printed("Demo secret key"), swap: { "http://127.0.0.1:8787": url } };
}

const connection = (page: Page) => ({ QUARTERS_URL: page.server.url, QUARTERS_KEY: page.tenant.keys.secret });

export const commands: Checks = {
  async "README.md"(page) {
    const { key, swap } = await serve(page, "npm start");
    const task = await page.curl("Try Quarters", { env: { KEY: key }, swap });
    expect(task).toMatchObject({ title: "Try Quarters", priority: 1 });
    expect((await page.curl("curl -g", { env: { KEY: key }, swap })).data).toEqual([task]);

    await page.save(DEMO_SCHEMA);
    const render = vi.fn();
    await page.run("signUp", { given: { ...ACCOUNT, render } }, () =>
      eventually(() => expect(render.mock.lastCall).toMatchObject([[{ title: "Write the report" }]])),
    );
  },

  async "docs/deploying.md"(page) {
    await page.sh("npm run build", { cwd: ROOT });
    const before = page.code("export PATH");
    const env = { WRANGLER_LOG_PATH: page.folder };
    expect(await page.sh("wrangler deploy --dry-run", { cwd: ROOT, before, env })).toContain("env.TENANT (TenantDO)");

    await (await serve(page, "npm start")).stop();
    const { url, key, swap, printed } = await serve(page, "QUARTERS_ADDRESS_HEADER");
    const settings = { method: "PATCH", headers: { "x-api-key": key }, body: '{"rateLimits":{"anonymous":1}}' };
    await fetch(`${url}/admin/settings`, settings);
    const visit = async (address: string) => {
      const headers = { "x-api-key": printed("Demo publishable key"), "x-forwarded-for": address };
      return (await fetch(`${url}/data/tasks`, { headers })).status;
    };
    expect([await visit("192.0.2.1"), await visit("192.0.2.2"), await visit("192.0.2.1")]).toEqual([200, 200, 429]);

    const operator = { env: { SYSTEM_KEY: printed("System key"), WORKER_URL: url } };
    expect(await page.curl("tenants/demo", { ...operator, swap })).toEqual({ success: true });
    expect(await visit("192.0.2.3")).toBe(401);
    expect(await page.curl("$WORKER_URL", operator)).toMatchObject({ id: "acme", keys: {} });
  },

  async "docs/cli.md"(page) {
    const fields = { sku: { type: "text", unique: true }, kind: "text", price: "decimal" };
    const evolve = (more: object) => page.write("quarters.schema.json", entity("items", { ...fields, ...more }));
    const source = async () => (await page.app.admin.schema.source()).entities.definitions.Items.fields;
    evolve({});
    const dev = await page.start("npx quarters dev", "Ctrl-C");
    page.write(
      "seed.ts",
      `import { createClient } from "@quarters/sdk";
      const app = createClient({ baseUrl: process.env.QUARTERS_URL!, clientKey: process.env.QUARTERS_KEY });
      console.log((await app.collection("items").create({ sku: "seeded" })).sku);`,
    );
    expect(await page.sh("--env-file")).toBe("seeded\n");
    await dev.stop();

    await page.sh("push --url", { swap: { "https://api.example.com": page.server.url } });
    expect(await source()).toHaveProperty("sku");
    const env = connection(page);
    evolve({ size: "text" });
    expect(await page.sh("diff --check", { env, exitCode: 6 })).toContain("Items.size");
    await page.sh("quarters schema push", { env });
    expect(await source()).toHaveProperty("size");
    evolve({ size: "text", colour: "text" });
    await page.sh("push --all", { env: { QUARTERS_URL: page.server.url, QUARTERS_SYSTEM_KEY: page.server.systemKey } });
    expect(await source()).toHaveProperty("colour");
    await page.save(entity("items", { ...fields, pulled: "text" }));
    await page.sh("schema pull", { env, exitCode: 3 });
    rmSync(join(page.folder, "quarters.schema.json"));
    await page.sh("schema pull", { env });
    expect(page.read("quarters.schema.json")).toContain("pulled");

    for (const [sku, price] of Object.entries({ tea: 3, mug: 4.5, pot: 20 })) {
      await page.app.collection("items").create({ sku, price, kind: "kitchen" });
    }
    page.write("items.csv", "sku,price\ntea,1\ncup,2\n");
    expect(await page.sh("quarters import", { env })).toMatch(/\b2 /);
    await page.sh("quarters export", { env });
    expect(page.read("cheap.csv").match(/tea|mug|pot|cup/g)).toEqual(["mug", "tea"]);
    expect(await page.sh("SELECT kind", { env })).toMatch(/kitchen\W+3/);
    await page.sh("UPDATE items", { env });
    expect((await page.records("items"))[0]).toMatchObject({ sku: "tea", price: 4 });
  },

  async "docs/generated.md"(page) {
    const env = connection(page);
    const posts = entity(
      "posts",
      { title: { type: "text", required: true } },
      { hooks: { beforeCreate: "trimTitle" } },
    );
    const hook = page.code("HookContext").replace(/^(import {|const app).*/gm, "");
    await page.save({ functions: (await transform(hook, { loader: "ts" })).code, entities: [posts] });
    const post = await page.app.collection("posts").create({ title: " Hi " });
    expect(post.title).toBe("Hi");
    expect((await page.send("POST /data/posts", {})).body).toMatchObject({ code: "invalid" });

    const empty = page.json("$schema");
    const { default: Ajv } = createRequire(inRoot("apps/cli/package.json"))("ajv");
    expect(new Ajv({ strict: false }).validate(generateDocumentSchema(), empty)).toBe(true);
    page.write("quarters.schema.json", empty);
    await page.sh("quarters types");
    expect(page.read("quarters.gen.ts")).not.toContain("posts");
    await page.sh("types --remote", { env });
    await page.sh("types --check", { exitCode: 6 });
    const { app } = await page.run("HookContext");
    expect(await app.auth.me()).toMatchObject({ tenantId: page.tenant.id });

    await page.sh("-o openapi.json", { env });
    await page.sh("openapi-typescript");
    const { data, error } = await page.run("openapi-fetch", { given: { key: page.tenant.keys.secret } });
    expect([data.data, error]).toEqual([[post], undefined]);
  },

  async "examples/board/README.md"(page) {
    const env = { QUARTERS_URL: page.server.url, QUARTERS_DATA: page.server.data, BOARD_PORT: "0" };
    const { printed } = await page.start("serve.ts", "The board is at", { cwd: ROOT, env });
    expect(await (await fetch(`${printed("is at")}app.js`)).text()).toContain(page.server.url);
  },
};
