// @module-tag slow
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { type Server, startServer } from "../../../apps/cli/src/index.ts";
import { scenarios } from "./scenarios.ts";

const data = mkdtempSync(join(tmpdir(), "quarters-testing-"));
let server: Server;

beforeAll(async () => {
  server = await startServer({ data, onLog() {} });
});

afterAll(async () => {
  await server?.stop();
  rmSync(data, { recursive: true });
});

scenarios(() => ({ baseUrl: server.url, systemKey: server.systemKey }));
