import { spawnSync } from "node:child_process";
import { inRoot, ROOT, workspaceFolders } from "./lib/workspace.mjs";

const named = process.argv.slice(2);
const projects =
  named.length > 0 ? named : [...workspaceFolders(), "bench", "bench/floor", "examples/board", "scripts"];

for (const project of projects) {
  const args = [inRoot("node_modules/typescript/bin/tsc"), "--project", project];
  const passed = spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" }).status === 0;
  console.log(`${passed ? "ok    " : "FAILED"} ${project}`);
  if (!passed) process.exitCode = 1;
}
