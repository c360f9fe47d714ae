import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseEnv } from "node:util";
import { expect, vi } from "vitest";
import { NODE_COMPILE_CACHE, PATIENCE, ROOT } from "./kit.ts";

const MAIN = join(ROOT, "apps/cli/src/main.ts");
const CLEAN = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(QUARTERS_|PORT$|HOST$)/.test(name)),
);

interface Running {
  env?: Record<string, string>;
  input?: string;
  /** Runs it under `script`, which gives it a terminal. */
  terminal?: boolean;
}

/** A user's folder, outside the workspace, in which commands are run. */
export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), "quarters-project-"));
  readonly #stops: (() => Promise<unknown>)[] = [];

  constructor(files: Record<string, string | Buffer | object> = {}) {
    this.write(files);
  }

  write(files: Record<string, string | Buffer | object>) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      const isRaw = typeof content === "string" || Buffer.isBuffer(content);
      writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content));
    }
  }

  path = (name: string) => join(this.folder, name);
  read = (name: string) => readFileSync(this.path(name), "utf8");

  start(args: string | string[], { env, terminal }: Running = {}) {
    const words = [process.execPath, MAIN, ...(typeof args === "string" ? args.split(" ") : args)];
    const line = `exec ${words.map((word) => `'${word}'`).join(" ")}`;
    const [command, ...rest] = terminal ? ["script", "-qec", line, "/dev/null"] : words;
    const child = spawn(command!, rest, {
      cwd: this.folder,
      env: { ...CLEAN, NODE_COMPILE_CACHE, TERM: "xterm", ...env },
    });
    const seen = { stdout: "", stderr: "", all: "" };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (chunk) => {
        seen[name] += chunk;
        seen.all += chunk;
      });
    }
    const ended = once(child, "close").then(([code]) => ({ code, ...seen }));
    const stop = () => {
      child.kill();
      return ended;
    };
    this.#stops.push(stop);
    let read = 0;
    /** Waits for text that comes after what was last waited for. */
    const prints = async (text: string) => {
      await vi.waitFor(() => expect(seen.all.slice(read)).toContain(text), PATIENCE);
      read = seen.all.indexOf(text, read) + text.length;
    };
    return { child, ended, stop, prints, seen };
  }

  run(args: string | string[], running: Running = {}) {
    const { child, ended } = this.start(args, running);
    child.stdin.end(running.input);
    return ended;
  }

  /** Runs a command that must succeed, with `--json`. */
  async json(args: string | string[], running?: Running) {
    const words = typeof args === "string" ? args.split(" ") : args;
    const { code, stdout, stderr } = await this.run([...words, "--json"], running);
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  async dev(running?: Running) {
    const started = this.start("dev --port 0", running);
    await started.prints("Ctrl-C");
    const env = parseEnv(this.read(".quarters/dev.env")) as Record<string, string>;
    return { ...started, url: env.QUARTERS_URL!, key: env.QUARTERS_KEY!, publishable: env.QUARTERS_PUBLISHABLE_KEY! };
  }

  async [Symbol.asyncDispose]() {
    await Promise.all(this.#stops.map((stop) => stop()));
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** The `script` of other systems takes other flags. */
export const HAS_TERMINAL = process.platform === "linux";
