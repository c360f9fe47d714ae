import { CliError } from "../cli-error.ts";
import { announceServer } from "../local-server.ts";
import type { Demo } from "../server/demo.ts";
import { ensureDemo } from "../server/demo.ts";
import { launchServer, readSettings } from "../server/launch.ts";
import type { Server } from "../server/server.ts";
import { Output } from "../terminal/output.ts";
import type { Command } from "./command.ts";

function example(url: string, { secret, hasTasks }: Demo): string[] {
  if (!secret) return ["Check that it answers:", `  curl ${url}/health`];
  const key = `-H 'x-api-key: ${secret}'`;
  if (!hasTasks) return ["List the demo tenant's collections:", `  curl ${url}/admin/schema ${key}`];
  const body = `-H 'content-type: application/json' -d '{"title":"Try Quarters","priority":1}'`;
  return ["Write a record:", `  curl ${url}/data/tasks ${key} ${body}`];
}

/** What a started server prints. A system key from the environment is kept out of the logs. */
function banner(server: Server, demo: Demo, { showSystemKey }: { showSystemKey: boolean }): string {
  const rows = Object.entries({
    "Data folder": server.data,
    "System key": showSystemKey ? server.systemKey : "(from QUARTERS_SYSTEM_KEY)",
    "Demo secret key": demo.secret,
    "Demo publishable key": demo.publishable,
    Dashboard: `${server.url}/dashboard/${demo.secret ? `#key=${demo.secret}` : ""}`,
  }).flatMap(([label, value]) => (value ? [`  ${label.padEnd(22)}${value}`] : []));
  const lines = [`Quarters is running at ${server.url}`, "", ...rows, "", ...example(server.url, demo)];
  return ["", ...lines, "", "Press Ctrl-C to stop."].join("\n");
}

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
    const unexpected = args.find((arg) => arg !== "--json");
    if (unexpected !== undefined) {
      throw new CliError(`quarters serve takes no arguments, but got "${unexpected}".\n\n${help}`, "usage");
    }
    const out = new Output(args.length > 0);
    const settings = readSettings(process.env);
    const server = await launchServer(out, settings);
    const demo = await ensureDemo(server);
    announceServer(server, "demo");
    const showSystemKey = settings.systemKey === undefined;
    const { url, data, systemKey } = server;
    const keys = { secret: demo.secret, publishable: demo.publishable };
    const ready = { url, data, systemKey: showSystemKey ? systemKey : undefined, tenant: "demo", keys };
    out.result(ready, banner(server, demo, { showSystemKey }));
  },
};
