import { CliError } from "../cli-error.ts";
import { announceServer } from "../local-server.ts";
import { banner } from "../server/banner.ts";
import { ensureDemo } from "../server/demo.ts";
import type { Server, ServerOptions } from "../server/server.ts";
import { Output } from "../terminal/output.ts";
import type { Command } from "./command.ts";

const help = `Usage: quarters serve [--json]

Serves Quarters on this machine until stopped. With --json it prints a line of JSON when it is ready, and one
for each entry of its log. Settings come from the environment:

  PORT                     The port; 0 takes any free one (8787)
  HOST                     The address to listen on (127.0.0.1)
  QUARTERS_DATA            The folder for all state, secrets included (.quarters)
  QUARTERS_SYSTEM_KEY      The operator's key (generated at first start, and kept)
  QUARTERS_ALLOW_HOSTS     Comma-separated private hosts that outbound requests may reach (none)
  QUARTERS_ADDRESS_HEADER  Behind a proxy, the header that it puts the client's address in (none)`;

/** An empty variable counts as unset. */
export function readSettings(env: NodeJS.ProcessEnv): ServerOptions {
  const port = env.PORT || "8787";
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) {
    throw new CliError(`PORT must be a whole number from 0 to 65535, not "${port}".`);
  }
  return {
    port: Number(port),
    host: env.HOST || undefined,
    data: env.QUARTERS_DATA || ".quarters",
    systemKey: env.QUARTERS_SYSTEM_KEY || undefined,
    addressHeader: env.QUARTERS_ADDRESS_HEADER || undefined,
    allowHosts: env.QUARTERS_ALLOW_HOSTS || undefined,
  };
}

/** Starts a server whose log goes where the command's output does. Miniflare ends it and this process on a signal. */
export async function startFor(out: Output, settings: ServerOptions): Promise<Server> {
  const { startServer } = await import("../server/server.ts");
  return startServer({ ...settings, onLog: out.isJson ? (log) => out.result({ log }, "") : undefined });
}

export const serve: Command = {
  summary: "Serve Quarters on this machine",
  help,
  async run(args) {
    const stray = args.find((arg) => arg !== "--json");
    if (stray !== undefined) {
      throw new CliError(`quarters serve takes no arguments, but got "${stray}".\n\n${help}`, "usage");
    }
    const out = new Output(args.length > 0);
    const settings = readSettings(process.env);
    const server = await startFor(out, settings);
    const demo = await ensureDemo(server);
    announceServer(server, "demo");
    const showSystemKey = settings.systemKey === undefined;
    const { url, data, systemKey } = server;
    const keys = { secret: demo.secret, publishable: demo.publishable };
    const ready = { url, data, systemKey: showSystemKey ? systemKey : undefined, tenant: "demo", keys };
    out.result(ready, banner(server, demo, { showSystemKey }));
  },
};
