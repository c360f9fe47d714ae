import { type ChildProcess, spawn } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { dirname, join } from "node:path";
import { convertV4MiniflareOptions, Log, LogLevel, Miniflare } from "miniflare";
import { CliError, codeOf, messageOf } from "../cli-error.ts";
import { hardenDirectSockets } from "./direct-socket.ts";
import { outboundWorker } from "./outbound.ts";
import type { WorkerConfig } from "./worker-config.ts";

let subscribed = false;

/**
 * Kills every workerd that this process starts when this process dies, even from SIGKILL, which runs no exit hook. An
 * orphan would keep the port and go on writing to the data folder.
 *
 * For each workerd, a shell waits on a pipe that only this process holds, and which the system closes when it dies.
 * Miniflare does not expose its child, and replaces it after a crash, so Node's diagnostics channel reports each one.
 */
function reapWorkerdOnDeath(): void {
  // On Windows, Node's children already end with it.
  if (subscribed || process.platform === "win32") return;
  subscribed = true;

  subscribe("child_process", (message) => {
    const child = (message as { process: ChildProcess }).process;
    child.once("spawn", () => {
      if (!child.spawnargs.includes("--control-fd=3")) return;
      const script = 'trap "" INT TERM HUP; read -r _; kill -9 "$0"';
      const reaper = spawn("/bin/sh", ["-c", script, `${child.pid}`], { stdio: ["pipe", "ignore", "ignore"] });
      // Once workerd has exited, its PID may be reused.
      child.once("exit", () => reaper.kill("SIGKILL"));
    });
  });
}

/**
 * Tests the address before workerd binds it, since workerd's errors are hard to read. Returns the host's IP address.
 */
async function checkAddress(host: string, port: number): Promise<string> {
  const probe = createServer((socket) => socket.destroy());
  try {
    await once(probe.listen(port, host), "listening");
    return (probe.address() as AddressInfo).address;
  } catch (error) {
    if (codeOf(error) === "EADDRINUSE") throw portInUse(host, port);
    throw new CliError(`Cannot listen on ${host}, port ${port} (${messageOf(error)}). Check HOST and PORT.`);
  } finally {
    await new Promise((closed) => probe.close(closed));
  }
}

function portInUse(host: string, port: number): CliError {
  return new CliError(`Port ${port} on ${host} is in use. Stop what is using it, or set PORT to another.`);
}

/** The URL at which this machine reaches a server that listens on an IP address. */
function localUrl(ip: string, port: string): string {
  const host = ip === "0.0.0.0" ? "127.0.0.1" : ip === "::" ? "::1" : ip;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

export interface WorkerOptions {
  config: WorkerConfig;
  /** The folder for the state. */
  data: string;
  /** By default 127.0.0.1. */
  host?: string;
  /** By default any free port. */
  port?: number;
  /** Text bindings, which override the config's `vars`. */
  variables?: Record<string, string>;
  /** Receives the Worker's console output, which otherwise goes to this process's. */
  onLog?: (entry: { level: string; message: string }) => void;
}

export interface RunningWorker {
  /** Such as `http://127.0.0.1:8787`. */
  url: string;
  stop(): Promise<void>;
}

/**
 * Objects' ids and their folder, `do/quarters-<class>`, derive from this name. It is not the config's `name`, which
 * people change to deploy. Changing this name makes all existing local data unreachable.
 */
const STORAGE_NAME = "quarters";

/**
 * Serves a bundled Worker on workerd, through a direct socket.
 *
 * @example
 * const worker = await startWorker({ config: readWorkerConfig("wrangler.jsonc"), data: "state" });
 * await fetch(worker.url);
 * await worker.stop();
 */
export async function startWorker(options: WorkerOptions): Promise<RunningWorker> {
  const { config, data, host = "127.0.0.1", port = 0 } = options;
  if (!existsSync(config.main)) throw new CliError(`${config.main} is missing. Run "npm run build".`);
  const ip = await checkAddress(host, port);
  const bindings = { ...config.vars, ...options.variables };
  const outbound = await outboundWorker(String(bindings.QUARTERS_ALLOW_HOSTS ?? ""), config.compatibility_date);
  hardenDirectSockets();
  reapWorkerdOnDeath();

  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      // Miniflare's own port has the debugging routes, so it stays on loopback whatever `host` is.
      host: "127.0.0.1",
      port: 0,
      cf: false,
      log: new Log(LogLevel.WARN),
      handleStructuredLogs: options.onLog,
      resourcePersistencePath: data,
      workers: [
        {
          name: STORAGE_NAME,
          unsafeDirectSockets: [{ host: ip, port }],
          outboundService: outbound.name,
          modulesRoot: dirname(config.main),
          modules: [
            { type: "ESModule", path: config.main },
            ...readdirSync(dirname(config.main))
              .filter((file) => file.endsWith(".wasm"))
              .map((file) => ({ type: "CompiledWasm" as const, path: join(dirname(config.main), file) })),
          ],
          compatibilityDate: config.compatibility_date,
          compatibilityFlags: config.compatibility_flags,
          bindings,
          durableObjects: Object.fromEntries(
            (config.durable_objects?.bindings ?? []).map(({ name, class_name: className }) => [
              name,
              { className, useSQLite: true, unsafeUniqueKey: `${STORAGE_NAME}-${className}` },
            ]),
          ),
          // Stored under the binding's name, for the same reason: people rename their buckets.
          r2Buckets: config.r2_buckets?.map(({ binding }) => binding),
          email: { send_email: config.send_email },
        },
        outbound,
      ],
    }),
  );
  try {
    const direct = await miniflare.unsafeGetDirectURL();
    let stopped: Promise<void> | undefined;
    return { url: localUrl(ip, direct.port || "80"), stop: () => (stopped ??= miniflare.dispose()) };
  } catch (error) {
    // After a failed start, dispose cleans up and then throws that same failure.
    await miniflare.dispose().catch(() => {});
    throw codeOf(error) === "ERR_ADDRESS_IN_USE" ? portInUse(host, port) : error;
  }
}
