import { CliError } from "../cli-error.ts";
import { announceServer } from "../local-server.ts";
import { banner } from "../server/banner.ts";
import { ensureDemo } from "../server/demo.ts";
import { readSettings, startFor } from "../server/launch.ts";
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
