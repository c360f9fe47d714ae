import { type ChildProcess, execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { createClient, type LooseSchema } from "../../packages/sdk/src/index.ts";
import { inRoot } from "../lib/workspace.mjs";
import { until } from "./until.ts";

export type App = ReturnType<typeof createClient<LooseSchema>>;
type Options = Partial<Parameters<typeof createClient>[0]>;

/** The production bundle on a scratch folder. It comes back at the same address after each kill. */
export class Server {
  url = "";
  /** All that it has printed since its last start. */
  output = "";
  readonly #folder = mkdtempSync(join(tmpdir(), "quarters-soak-"));
  readonly #systemKey = randomUUID();
  #child: ChildProcess | undefined;

  async start(): Promise<void> {
    const env = {
      ...process.env,
      HOST: "127.0.0.1",
      PORT: this.url ? new URL(this.url).port : "0",
      QUARTERS_DATA: this.#folder,
      QUARTERS_SYSTEM_KEY: this.#systemKey,
      QUARTERS_ALLOW_HOSTS: "127.0.0.1",
    };
    // A process group of its own, so that one signal takes workerd too.
    const child = spawn(process.execPath, [inRoot("apps/cli/src/main.ts"), "serve"], { env, detached: true });
    this.#child = child;
    this.output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (this.output += chunk));
    await until("the server to start", () => this.output.includes("Ctrl-C") || child.exitCode !== null);
    const url = /running at +(\S+)/.exec(this.output)?.[1];
    if (!url) throw new Error("The server did not start");
    this.url = url;
  }

  async kill(): Promise<void> {
    process.kill(-(this.#child?.pid as number), "SIGKILL");
    await until("the server to die", async () => (await this.#residentSizes()).length === 0);
    this.#child = undefined;
  }

  /** The resident memory of all its processes, in MB. */
  async memory(): Promise<number> {
    return Math.round((await this.#residentSizes()).reduce((sum, size) => sum + size, 0) / 1024);
  }

  /** Synchronous, for an `exit` listener. */
  remove(): void {
    try {
      if (this.#child?.pid) process.kill(-this.#child.pid, "SIGKILL");
    } catch {
      // It has ended by itself.
    }
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** A client that tries each call once, unless the options say otherwise. */
  client(clientKey: string = this.#systemKey, options: Options = {}): App {
    return createClient({ baseUrl: this.url, clientKey, retry: false, timeout: 120_000, ...options });
  }

  /** Creates a tenant, and gives its secret key. */
  async tenant(id: string, schema?: object): Promise<string> {
    const { secret } = (await this.client().system.tenants.create({ id })).keys;
    if (schema) await this.client(secret).admin.schema.save(schema);
    return secret;
  }

  async #residentSizes(): Promise<number[]> {
    const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pgid=,stat=,rss="]);
    return stdout
      .split("\n")
      .map((line) => line.trim().split(/\s+/))
      .filter(([group, state]) => Number(group) === this.#child?.pid && !state?.startsWith("Z"))
      .map(([, , size]) => Number(size));
  }
}
