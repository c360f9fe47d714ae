// @module-tag slow
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { inRoot } from "./lib/workspace.mjs";

const SOURCE = "apps/gateway/src/index.ts";

/** A tiny workspace with the real scripts, and an `npx` that installs by linking to what is installed here. */
function workspace() {
  const root = mkdtempSync(join(tmpdir(), "quarters-run-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (file: string, text: string) => {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text, { mode: 0o755 });
  };
  cpSync(inRoot("scripts"), join(root, "scripts"), { recursive: true });
  write("package.json", '{"type": "module", "devDependencies": {"node": "*", "esbuild": "*"}}');
  write("apps/gateway/package.json", "{}");
  write(SOURCE, 'export default "first";');
  const links = `"${inRoot("node_modules/node")}" "${inRoot("node_modules/esbuild")}"`;
  write("bin/npx", `#!/bin/sh\nmkdir -p node_modules && ln -sf ${links} node_modules/`);

  const env = { PATH: `${join(root, "bin")}:${process.env.PATH}` };
  const build = async () => {
    const { stderr } = await promisify(execFile)(process.execPath, ["scripts/run.mjs", "build"], { cwd: root, env });
    return stderr.match(/Installing|Building/g) ?? [];
  };
  const remove = (file: string) => rmSync(join(root, file));
  return { write, remove, build, bundle: () => readFileSync(join(root, "dist/worker/index.js"), "utf8") };
}

test("installs and builds only what is missing or changed", async () => {
  const { write, remove, build, bundle } = workspace();
  expect(await build()).toEqual(["Installing", "Building"]);

  write(SOURCE, 'export default "first";');
  write("apps/gateway/src/index.test.ts", "");
  expect(await build()).toEqual([]);

  write(SOURCE, 'export default "second";');
  expect(await build()).toEqual(["Building"]);
  expect(bundle()).toContain("second");

  remove("dist/worker/index.js");
  expect(await build()).toEqual(["Building"]);
  remove("node_modules/esbuild");
  expect(await build()).toEqual(["Installing"]);
  write("pnpm-lock.yaml", "changed");
  expect(await build()).toEqual(["Installing", "Building"]);
});

test("runs that start together install once, past the lock of a dead one", async () => {
  const { write, build, bundle } = workspace();
  const { stdout: deadPid } = await promisify(execFile)("sh", ["-c", "echo $$"]);
  write("dist/install.lock", deadPid);
  expect(await build()).toContain("Installing");

  write("pnpm-lock.yaml", "changed");
  const steps = (await Promise.all([build(), build(), build()])).flat();
  expect(steps.filter((step) => step === "Installing")).toHaveLength(1);
  expect(bundle()).toContain("first");
});

test("a failed build fails each time, and leaves the last bundle", async () => {
  const { write, build, bundle } = workspace();
  await build();
  write(SOURCE, 'export { default } from "./absent.ts";');
  await expect(build()).rejects.toThrow("absent.ts");
  await expect(build()).rejects.toThrow("absent.ts");
  expect(bundle()).toContain("first");
});
