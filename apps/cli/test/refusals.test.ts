// @module-tag slow
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { ensureBuilt } from "../../../scripts/lib/bundle.mjs";
import { startServer } from "../src/index.ts";
import { launch, SERVE, scratchFolder } from "./kit.ts";

beforeAll(ensureBuilt, 120_000);

/** Gives what the command said as it failed, which must have no stack trace. */
async function refusal(settings: Record<string, string>, command = SERVE, exitCode = 1) {
  const { code, output } = await launch({ QUARTERS_DATA: scratchFolder(), ...settings }, command).ended;
  expect(code).toBe(exitCode);
  expect(output).not.toMatch(/^\s+at /m);
  return output;
}

test.each([
  [{ PORT: "http" }, 'PORT must be a whole number from 0 to 65535, not "http"'],
  [{ PORT: "65536" }, "PORT must be"],
  [{ QUARTERS_SYSTEM_KEY: "short" }, "QUARTERS_SYSTEM_KEY must be 16 to 512"],
])("%j is refused", async (settings, message) => {
  expect(await refusal(settings)).toContain(message);
});

test("an unknown command or argument is refused", async () => {
  expect(await refusal({}, SERVE.with(-1, "sever"), 2)).toContain('There is no command "sever"');
  expect(await refusal({}, [...SERVE, "--port"], 2)).toContain('takes no arguments, but got "--port"');
});

test("a port in use is refused", async () => {
  const other = createServer();
  await once(other.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void other.close());
  const { port } = other.address() as AddressInfo;
  expect(await refusal({ PORT: `${port}` })).toContain(`Port ${port} on 127.0.0.1 is in use`);
});

test("a data folder that cannot be written is refused", async () => {
  // Permissions would not stop root, which runs the tests in many containers.
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  expect(await refusal({ QUARTERS_DATA: join(file, "data") })).toContain(`Cannot write to the data folder ${file}`);
});

test("damaged secrets are refused, and not replaced", async () => {
  const data = scratchFolder();
  writeFileSync(join(data, "secrets.json"), "{");
  expect(await refusal({ QUARTERS_DATA: data })).toContain("secrets.json is damaged");
  expect(readFileSync(join(data, "secrets.json"), "utf8")).toBe("{");
});

test("a data folder serves one server at a time", async () => {
  const data = scratchFolder();
  const first = await startServer({ data });
  onTestFinished(first.stop);
  await expect(startServer({ data })).rejects.toThrow("Another Quarters server");
  expect(await refusal({ QUARTERS_DATA: data })).toContain(`Another Quarters server is using ${data}`);
  expect((await fetch(`${first.url}/health`)).status).toBe(200);

  await first.stop();
  await (await startServer({ data })).stop();
});
