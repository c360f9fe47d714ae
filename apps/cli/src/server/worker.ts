import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { convertV4MiniflareOptions, Log, LogLevel, Miniflare } from "miniflare";
import { CliError, codeOf } from "../cli-error.ts";
import { checkAddress, localUrl, portInUse } from "./address.ts";
import { hardenDirectSockets } from "./direct-socket.ts";
import { outboundWorker } from "./outbound.ts";
import { reapWorkerdOnDeath } from "./reaper.ts";
import type { WorkerConfig } from "./worker-config.ts";

export interface WorkerOptions {
  config: WorkerConfig;
  /** The folder for the state. */
  data: string;
  /** By default 127.0.0.1. */
  host?: string;
  /** By default any free port. */
  port?: number;
  /** Text bindings, over the config's `vars`. */
  variables?: Record<string, string>;
  /** Takes the Worker's console output, which otherwise goes to this process's. */
  onLog?: (entry: { level: string; message: string }) => void;
}

export interface RunningWorker {
  /** Such as `http://127.0.0.1:8787`. */
  url: string;
  stop(): Promise<void>;
}

/**
 * Objects' ids and their folder, `do/quarters-<class>`, derive from this name. It is not the config's `name`, which
 * people change to deploy. To change it is to lose sight of everybody's data.
 */
const STORAGE_NAME = "quarters";

/**
 * Serves a bundled Worker on workerd, through a socket that leads straight to it.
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
