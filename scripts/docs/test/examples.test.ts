// @module-tag slow
import { existsSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Server, startServer } from "../../../apps/cli/src/index.ts";
import { createClient } from "../../../packages/sdk/src/index.ts";
import { createTestTenant } from "../../../packages/testing/src/index.ts";
import { inRoot } from "../../lib/workspace.mjs";
import { EXEMPTIONS } from "../exemptions.ts";
import { listPages, readExamples } from "../markdown.ts";
import { Scratch } from "../scratch.ts";
import { checkTypes } from "../types.ts";
import { type Checks, Page } from "./page.ts";
import { access } from "./pages/access.ts";
import { commands } from "./pages/commands.ts";
import { contributing } from "./pages/contributing.ts";
import { data } from "./pages/data.ts";
import { logic } from "./pages/logic.ts";
import { operations } from "./pages/operations.ts";
import { realtime } from "./pages/realtime.ts";
import { schemas } from "./pages/schemas.ts";
import { sdk } from "./pages/sdk.ts";
import { workers } from "./pages/workers.ts";

const CHECKS: Checks = Object.assign(
  {},
  access,
  commands,
  contributing,
  data,
  logic,
  operations,
  realtime,
  schemas,
  sdk,
  workers,
);
const PAGES = listPages().filter((path) => readExamples(path).length > 0);

let scratch: Scratch;
let server: Server;

beforeAll(async () => {
  scratch = new Scratch();
  server = await startServer({ allowHosts: "127.0.0.1", onLog: () => {} });
});
afterAll(async () => {
  await server?.stop();
  scratch?.remove();
});

/** Some examples make tenants, and some act on all of them. So pages take turns, and each leaves none. */
async function eraseTenants() {
  const { tenants } = createClient({ baseUrl: server.url, clientKey: server.systemKey }).system;
  for (const { id } of (await tenants.list()).data) await tenants.delete(id);
}

test.for(PAGES)("every example in %s runs, or is exempt", async (path) => {
  onTestFinished(eraseTenants);
  await using tenant = await createTestTenant({ baseUrl: server.url, systemKey: server.systemKey });
  const page = new Page(path, server, tenant, scratch);
  await CHECKS[path]?.(page);

  const exempt = EXEMPTIONS.filter((exemption) => exemption.page === path);
  const missed = [...page.unused].filter(({ code }) => !exempt.some(({ command }) => command.test(code)));
  expect(missed, "examples that need a check in scripts/docs/test/pages").toEqual([]);
});

test.for(["web", "worker"] as const)("the %s examples that ran above have sound types", (runtime) => {
  const { checked, faults } = checkTypes(scratch.path, runtime);
  expect(faults).toEqual([]);
  expect(checked).toBeGreaterThan(0);
});

test("no check or exemption outlives its example", () => {
  expect(PAGES).toEqual(expect.arrayContaining(Object.keys(CHECKS)));
  const stale = EXEMPTIONS.filter(
    ({ page, command, test: other }) =>
      !readExamples(page).some(({ code }) => command.test(code)) || (other && !existsSync(inRoot(other))),
  );
  expect(stale).toEqual([]);
});
