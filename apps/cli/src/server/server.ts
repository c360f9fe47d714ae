import { openDataFolder } from "./data-folder.ts";
import { checkSystemKey, loadSecrets } from "./secrets.ts";
import { type RunningWorker, startWorker, type WorkerOptions } from "./worker.ts";
import { readWorkerConfig } from "./worker-config.ts";

export interface ServerOptions extends Pick<WorkerOptions, "host" | "port" | "onLog"> {
  /** The folder for all state. By default a temporary one, which `stop` deletes. */
  data?: string;
  /** Used instead of the generated system key, and not stored. */
  systemKey?: string;
  /** Comma-separated private hosts that outbound requests may reach. */
  allowHosts?: string;
  /** The header in which a proxy in front of the server passes the client's address. */
  addressHeader?: string;
}

export interface Server extends RunningWorker {
  systemKey: string;
  /** The data folder, as an absolute path. */
  data: string;
}

/**
 * Serves the built Quarters Worker, with its secrets and state in one folder. It makes no tenant.
 *
 * @example
 * const server = await startServer();
 * await fetch(`${server.url}/system/tenants`, { headers: { "x-api-key": server.systemKey } });
 * await server.stop();
 */
export async function startServer({
  systemKey: given,
  allowHosts,
  addressHeader,
  ...options
}: ServerOptions = {}): Promise<Server> {
  checkSystemKey(given);
  const folder = openDataFolder(options.data);
  try {
    const secrets = loadSecrets(folder.path);
    const systemKey = given ?? secrets.QUARTERS_SYSTEM_KEY;
    const variables = {
      ...secrets,
      QUARTERS_SYSTEM_KEY: systemKey,
      QUARTERS_ALLOW_HOSTS: allowHosts ?? "",
      QUARTERS_ADDRESS_HEADER: addressHeader ?? "",
      QUARTERS_PRINT_EMAILS: "true",
    };
    const worker = await startWorker({ ...options, data: folder.path, config: readWorkerConfig(), variables });
    return { url: worker.url, systemKey, data: folder.path, stop: () => worker.stop().finally(folder.release) };
  } catch (error) {
    folder.release();
    throw error;
  }
}
