import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "@quarters/sdk";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchBrowser } from "../../../scripts/lib/browser.ts";
import { type Server, startServer } from "../../cli/src/index.ts";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** The built Worker and a browser, for the tests of one file. */
export function useDashboard() {
  let server: Server;
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
    const data = mkdtempSync(join(tmpdir(), "quarters-dashboard-"));
    server = await startServer({ data, allowHosts: "127.0.0.1" });
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.stop()]);
    if (server) rmSync(server.data, { recursive: true, force: true });
  });

  /** A browser of its own, signed in by a link. The test fails on any script error or breach of the CSP in it. */
  async function open(key: string, path = "/", options: BrowserContextOptions = {}): Promise<Page> {
    const context = await browser.newContext({ viewport: { width: 1360, height: 850 }, ...options });
    context.setDefaultTimeout(20_000);
    const page = await context.newPage();
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(`${server.url}/dashboard${path}${key && `#key=${key}`}`);
    return page;
  }

  async function newTenant(schema?: object) {
    const operator = createClient({ baseUrl: server.url, clientKey: server.systemKey });
    const { id, keys } = await operator.system.tenants.create({ id: `t-${crypto.randomUUID().slice(0, 8)}` });
    const app = createClient({ baseUrl: server.url, clientKey: keys.secret });
    if (schema) await app.admin.schema.save(schema);
    return {
      id,
      keys,
      app,
      open: (path?: string, options?: BrowserContextOptions) => open(keys.secret, path, options),
    };
  }

  return { open, newTenant, server: () => server };
}

/** Runs axe on what the page shows now, in light and in dark. */
export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(`globalThis.axe || (() => { ${AXE} })()`);
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations }: any = await page.evaluate("axe.run({ preload: false })");
    expect(
      violations.map(({ id, nodes }: any) => `${colorScheme} ${id}: ${nodes.map((node: any) => node.html).join(" ")}`),
    ).toEqual([]);
  }
}
