// Behind every npm script. This file and lib/ run on Node 20 with nothing installed, so they are plain JavaScript.
import { ensureBuilt } from "./lib/bundle.mjs";
import { ensureInstalled } from "./lib/install.mjs";
import { onOrphaned } from "./lib/orphan.mjs";
import { runNode, StepFailed, stopSteps } from "./lib/steps.mjs";
import { inRoot } from "./lib/workspace.mjs";

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const commands = {
  build: ensureBuilt,
  async package() {
    await ensureBuilt();
    await runNode([inRoot("scripts/pack/product.ts")]);
  },
  postpack: () => runNode([inRoot("scripts/pack/library.ts")]),
  async start(args) {
    await ensureBuilt();
    await runNode([inRoot("apps/cli/src/main.ts"), "serve", ...args], { tied: true });
  },
  async test(args) {
    await ensureBuilt();
    await runNode([inRoot("node_modules/vitest/vitest.mjs"), "run", ...args]);
  },
  async bench(args) {
    await ensureBuilt();
    await runNode([inRoot("bench/main.ts"), ...args], { tied: true });
  },
  soak: (args) => ensureBuilt().then(() => runNode([inRoot("scripts/soak/main.ts"), ...args], { tied: true })),
  async lint(args) {
    await runNode([inRoot("node_modules/@biomejs/biome/bin/biome"), "check", "--error-on-warnings", ...args]);
    await runNode([inRoot("scripts/check-imports.ts")]);
  },
  typecheck: (args) => runNode([inRoot("scripts/typecheck.ts"), ...args]),
};

const [name = "", ...args] = process.argv.slice(2);
const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
if (!command) {
  console.error(`Usage: node scripts/run.mjs <${Object.keys(commands).join("|")}> [arguments]`);
  process.exit(2);
}

process.on("SIGINT", stopSteps).on("SIGTERM", stopSteps).on("SIGHUP", stopSteps);
onOrphaned(() => stopSteps("SIGTERM"));

try {
  await ensureInstalled();
  await command(args);
} catch (error) {
  // The step has already said what went wrong.
  if (!(error instanceof StepFailed)) throw error;
  process.exitCode = error.exitCode;
}
