import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter, dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { inRoot } from "../lib/workspace.mjs";

export interface Running {
  /** What it has printed so far: standard output, and both streams together. */
  seen: { stdout: string; all: string };
  /** The exit code, once it and all that it started have ended. */
  ended: Promise<number | null>;
  stop(): Promise<unknown>;
}

/** A reader's terminal, with no trace of the npm or Vitest that ran us, in which no tool asks the network for anything. */
const TERMINAL = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|vitest|node_(env|path)|quarters_|host$)/i.test(name)),
  ),
  PORT: "0",
  NO_COLOR: "1",
  // Most of a command's time goes on stripping the types from its source, which this keeps.
  NODE_COMPILE_CACHE: inRoot("node_modules/.cache/command-tests"),
  npm_config_yes: "false",
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_HIDE_BANNER: "true",
};

/** Starts a script in a process group of its own. `bin` is a further folder of programs. */
export function startShell(script: string, cwd: string, bin: string, variables: Record<string, string>): Running {
  const others = (process.env.PATH ?? "").split(delimiter).filter((path) => !path.includes("node_modules"));
  const env = { ...TERMINAL, PATH: [bin, dirname(process.execPath), ...others].join(delimiter), ...variables };
  const child = spawn("bash", ["-euo", "pipefail", "-c", script], { cwd, env, detached: true, stdio: "pipe" });
  child.stdin.end();
  const seen = { stdout: "", all: "" };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (chunk: string) => {
      const text = stripVTControlCharacters(chunk);
      seen.all += text;
      if (stream === child.stdout) seen.stdout += text;
    });
  }
  const ended = once(child, "close").then(([code]) => code as number | null);
  const stop = (): Promise<unknown> => {
    if (child.pid && child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGINT");
    return ended;
  };
  return { seen, ended, stop };
}
