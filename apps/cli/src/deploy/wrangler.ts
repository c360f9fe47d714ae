import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { CliError, messageOf } from "../cli-error.ts";
import { ownManifest, productFile } from "../product-file.ts";

/** The project's own wrangler, or else one installed beside Quarters. */
export function findWrangler(): string {
  for (const from of [resolve("package.json"), productFile("package.json")]) {
    try {
      return join(dirname(createRequire(from).resolve("wrangler/package.json")), "bin/wrangler.js");
    } catch {
      // Not installed there.
    }
  }
  const { wrangler } = ownManifest().devDependencies;
  const install = `npm install --save-dev wrangler@${wrangler}`;
  throw new CliError(`Deploying needs wrangler. Run "${install}", then "npx wrangler login".`);
}

/** Runs wrangler's commands with one configuration file. */
export class Wrangler {
  readonly #script: string;
  readonly #config: string;

  constructor(script: string, config: string) {
    this.#script = script;
    this.#config = config;
  }

  /** Runs wrangler interactively, with its output on standard error. */
  run(args: string[]): void {
    if (this.#spawn(args, ["inherit", 2, 2]).status !== 0) throw new CliError(`wrangler ${args[0]} failed.`);
  }

  /** Returns a command's output, or `undefined` if it fails with output matching `absent`. Other failures throw. */
  capture(args: string[], absent: RegExp): string | undefined {
    const { status, stdout, stderr } = this.#spawn(args, ["ignore", "pipe", "pipe"]);
    if (status === 0) return stdout;
    const printed = stripVTControlCharacters(stdout + stderr).trim();
    if (absent.test(printed)) return undefined;
    throw new CliError(`wrangler ${args.join(" ")} failed, so nothing was deployed:\n${printed}`);
  }

  #spawn(
    args: string[],
    stdio: ("inherit" | "ignore" | "pipe" | 2)[],
  ): { status: number | null; stdout: string; stderr: string } {
    // With these, a dry run makes no request: the banner would ask npm for a newer version.
    const quiet = {
      WRANGLER_SEND_METRICS: "false",
      WRANGLER_SEND_ERROR_REPORTS: "false",
      WRANGLER_HIDE_BANNER: "true",
    };
    const options = { stdio, env: { ...process.env, ...quiet }, encoding: "utf8" } as const;
    const result = spawnSync(process.execPath, [this.#script, ...args, "--config", this.#config], options);
    if (result.error) throw new CliError(`Could not run wrangler (${messageOf(result.error)}).`);
    return result;
  }
}
