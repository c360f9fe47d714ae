import { execFile } from "node:child_process";
import { existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { messageOf } from "../harness/report.ts";
import type { Peer } from "./peer.ts";

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "quarters-bench");

/** Native modules must be built for the Node that runs the benchmark, which need not be the machine's. */
function buildEnvironment(): NodeJS.ProcessEnv {
  const bin = dirname(process.execPath);
  const [header] = globSync("{.,node_modules/*}/include/node/node.h", { cwd: dirname(bin) });
  const headers = header ? { npm_config_nodedir: join(dirname(bin), header, "../../..") } : {};
  return { ...process.env, ...headers, PATH: `${bin}${delimiter}${process.env.PATH}` };
}

/** Installs a peer outside the workspace, once, and gives its folder. A failure is remembered too: it can take minutes. */
export async function install(name: string, { packages, overrides, native }: Peer): Promise<string> {
  const home = join(CACHE, name);
  const record = join(home, "outcome.json");
  let outcome: { packages?: string; failure?: string } = existsSync(record)
    ? JSON.parse(readFileSync(record, "utf8"))
    : {};
  if (outcome.packages !== packages.join(" ")) {
    console.error(`Installing ${packages.join(" ")} in ${home}…`);
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "package.json"), JSON.stringify({ private: true, type: "module", overrides }));
    const npm = (...args: string[]): Promise<unknown> =>
      promisify(execFile)("npm", [...args, "--prefix", home, "--loglevel=error"], {
        cwd: home,
        env: buildEnvironment(),
        timeout: 20 * 60_000,
        maxBuffer: 64 * 1024 * 1024,
      });
    outcome = { packages: packages.join(" ") };
    try {
      await npm("install", "--save-exact", "--no-audit", "--no-fund", "--ignore-scripts", ...packages);
      if (native.length > 0) await npm("rebuild", ...native);
    } catch (error) {
      outcome.failure = messageOf(error).slice(-500);
    }
    writeFileSync(record, JSON.stringify(outcome));
  }
  if (outcome.failure) throw new Error(`It did not install. Delete ${home} to try again.\n${outcome.failure}`);
  return home;
}
