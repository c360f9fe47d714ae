// `prepare` is the only script that npm runs both for `npm pack` and for an install from git. npm and pnpm also run it
// after installing the checkout's own dependencies, where there is nothing to do.
import { spawnSync } from "node:child_process";
import { inRoot } from "./lib/workspace.mjs";

// Set only when npm is making a package of this folder. The install that the build may start must not inherit it,
// nor the options that were meant for the outer command.
const { npm_package_resolved: isPacking, ...inherited } = process.env;
const OUTER_OPTION = /^npm_config_(dry_run|json|global|location|omit|pack_destination|allow_scripts)$/i;

if (isPacking) {
  const env = Object.fromEntries(Object.entries(inherited).filter(([name]) => !OUTER_OPTION.test(name)));
  // Callers of `npm pack` read the tarball's name from its output.
  const { status } = spawnSync(process.execPath, [inRoot("scripts/run.mjs"), "package"], { env, stdio: [0, 2, 2] });
  process.exitCode = status ?? 1;
}
