// @module-tag slow
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { ensureBuilt } from "./lib/bundle.mjs";
import { inRoot, ROOT } from "./lib/workspace.mjs";

test("wrangler takes the built bundle in a dry run", async () => {
  await ensureBuilt();
  const out = mkdtempSync(join(tmpdir(), "quarters-deploy-"));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const args = [inRoot("node_modules/wrangler/bin/wrangler.js"), "deploy", "--dry-run", "--outdir", out];
  const env = {
    ...process.env,
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_SEND_ERROR_REPORTS: "false",
    // Printing the banner asks npm for a newer version.
    WRANGLER_HIDE_BANNER: "true",
    WRANGLER_LOG_PATH: join(out, "wrangler.log"),
  };
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: ROOT, env });

  expect(stdout).toContain("env.TENANT (TenantDO)");
  expect(stdout).toContain("env.REGISTRY (RegistryDO)");
  expect(readFileSync(join(out, "index.js"), "utf8")).toMatch(/^\/\/ Quarters, built from/);
});
