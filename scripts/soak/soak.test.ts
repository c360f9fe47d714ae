// @module-tag slow
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const soak = (signal: AbortSignal, ...args: string[]) =>
  promisify(execFile)(process.execPath, [join(import.meta.dirname, "main.ts"), ...args], { signal });

test("nothing is lost, torn or doubled through kills, dropped answers and overload", async ({ signal }) => {
  const { stdout } = await soak(signal, "--rounds", "3", "--seed", "1");
  expect(stdout).toMatch(/round 3: killed.*transfers: [1-9].*overload: .*The soak passed/s);
}, 300_000);

test.for(["--rounds=0", "--rounds=201", "--seed=x", "--other"])("%s is refused", async (option, { signal }) => {
  await expect(soak(signal, option)).rejects.toMatchObject({ code: 2, stderr: expect.stringContaining("Usage") });
});
