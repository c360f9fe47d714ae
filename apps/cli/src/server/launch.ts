import { CliError } from "../cli-error.ts";
import { dataFolderOf } from "../local-server.ts";
import type { Output } from "../terminal/output.ts";
import type { Server, ServerOptions } from "./server.ts";

/** An empty variable counts as unset. */
export function readSettings(env: NodeJS.ProcessEnv): ServerOptions {
  const port = env.PORT || "8787";
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) {
    throw new CliError(`PORT must be a whole number from 0 to 65535, not "${port}".`);
  }
  return {
    port: Number(port),
    host: env.HOST || undefined,
    data: dataFolderOf(env),
    systemKey: env.QUARTERS_SYSTEM_KEY || undefined,
    addressHeader: env.QUARTERS_ADDRESS_HEADER || undefined,
    allowHosts: env.QUARTERS_ALLOW_HOSTS || undefined,
  };
}

/** Starts a server that logs to the command's output. On a signal, Miniflare stops it and exits this process. */
export async function launchServer(out: Output, settings: ServerOptions): Promise<Server> {
  const { startServer } = await import("./server.ts");
  return startServer({ ...settings, onLog: out.isJson ? (log) => out.result({ log }, "") : undefined });
}
