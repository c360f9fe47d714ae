import { CliError } from "../cli-error.ts";
import { announceServer } from "../local-server.ts";
import { banner } from "../server/banner.ts";
import { ensureDemo } from "../server/demo.ts";
import type { ServerOptions } from "../server/server.ts";
import type { Command } from "./command.ts";

const help = `Usage: quarters serve

Serves Quarters on this machine until stopped. Settings come from the environment:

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

export const serve: Command = {
  summary: "Serve Quarters on this machine",
  help,
  async run(args) {
    if (args.length > 0)
      throw new CliError(`quarters serve takes no arguments, but got "${args[0]}".\n\n${help}`, "usage");
    const settings = readSettings(process.env);
    const { startServer } = await import("../server/server.ts");
    // Miniflare ends workerd and this process on SIGINT, SIGTERM, SIGHUP and exit.
    const server = await startServer(settings);
    const demo = await ensureDemo(server);
    announceServer(server, "demo");
    console.log(banner(server, demo, { showSystemKey: settings.systemKey === undefined }));
  },
};
