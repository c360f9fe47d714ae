import { exec, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { promisify, stripVTControlCharacters } from "node:util";
import { onTestFinished } from "vitest";
import { inRoot } from "../../lib/workspace.mjs";

/** A user's terminal: this Node, but none of the workspace's programs, and no trace of the npm or Vitest that ran us. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache))|vitest|node_(env|path)|quarters_)/i.test(name),
    ),
  ),
  PATH: [
    dirname(process.execPath),
    ...(process.env.PATH ?? "").split(delimiter).filter((path) => !/node_modules/.test(path)),
  ].join(delimiter),
  PORT: "0",
  // With this, npx refuses to fetch a program that is not installed.
  npm_config_yes: "false",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

/** A folder outside the workspace. */
export class Folder {
  readonly path = mkdtempSync(join(tmpdir(), "quarters-user-"));

  write(file: string, text: string): void {
    mkdirSync(dirname(join(this.path, file)), { recursive: true });
    writeFileSync(join(this.path, file), text);
  }

  /** Gives what a command prints, and throws unless it succeeds. */
  async run(command: string, cwd = this.path): Promise<string> {
    const { stdout } = await promisify(exec)(command, { cwd, env }).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    });
    return stripVTControlCharacters(stdout);
  }

  /** Runs one of the workspace's tools here. */
  tool(name: string, args: string): Promise<string> {
    return this.run(`"${inRoot("node_modules/.bin", name)}" ${args}`);
  }

  /** Leaves a command running until the test ends. Gives a way to read what it has printed. */
  start(command: string): () => string {
    const child = spawn(command, { cwd: this.path, env, shell: true, detached: true });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
    onTestFinished(() => {
      if (child.pid && child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    });
    return () => stripVTControlCharacters(output);
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true, maxRetries: 5 });
  }
}
