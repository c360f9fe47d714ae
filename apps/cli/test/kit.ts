import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";

export const ROOT = join(import.meta.dirname, "../../..");
export const SERVE = [process.execPath, join(ROOT, "apps/cli/src/main.ts"), "serve"];
export const PATIENCE = { timeout: 60_000, interval: 100 };

/** Most of a command's time goes on stripping the types from its source, which this keeps. */
export const NODE_COMPILE_CACHE = join(ROOT, "node_modules/.cache/command-tests");

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "quarters-e2e-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Runs a command as a terminal does, in a process group of its own, which ends with the test. */
export function launch(settings: Record<string, string>, [command, ...args] = SERVE) {
  const env = { ...process.env, NODE_COMPILE_CACHE, PORT: "0", HOST: "", QUARTERS_SYSTEM_KEY: "", ...settings };
  const child = spawn(command!, args, { cwd: ROOT, env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const pid = child.pid!;
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const ended = once(child, "close").then(([code]) => ({ code, output }));

  const processes = () =>
    execFileSync("ps", ["-A", "-o", "pid=,pgid=,stat=,args="], { encoding: "utf8" })
      .split("\n")
      .map((line) => line.trim().split(/\s+/))
      .filter(([, group, state]) => Number(group) === pid && !state!.startsWith("Z"))
      .map(([id, , , ...words]) => ({ pid: Number(id), command: words.join(" ") }));
  const gone = () => vi.waitFor(() => expect(processes()).toEqual([]), PATIENCE);
  const stop = async (signal: NodeJS.Signals = "SIGINT") => {
    if (processes().length > 0) process.kill(-pid, signal);
    await gone();
  };
  onTestFinished(() => stop("SIGKILL"));

  async function ready() {
    await vi.waitUntil(() => output.includes("Ctrl-C") || child.exitCode !== null, PATIENCE);
    expect(output).toContain("Quarters is running");
    const printed = (label: string) => new RegExp(`${label} +(.+)`).exec(output)?.[1] as string;
    return {
      url: printed("running at"),
      systemKey: printed("System key"),
      secret: printed("Demo secret key"),
      publishable: printed("Demo publishable key"),
      curl: `curl ${printed("  curl")}`,
      output,
      stop,
    };
  }
  return { pid, ended, processes, gone, ready };
}

export async function call(url: string, key: string, method = "GET", body?: unknown) {
  const headers = { "x-api-key": key, "content-type": "application/json" };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  return { status: response.status, body: (await response.json()) as any };
}
