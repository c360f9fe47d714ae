import { join, relative } from "node:path";
import type { Quarters, QuartersError } from "@quarters/sdk";
import { writeAtomic } from "../atomic-write.ts";
import { CliError } from "../cli-error.ts";
import { clientFor } from "../connection.ts";
import { FileWatcher } from "../dev/file-watcher.ts";
import { DEV_TENANT, ensureDevTenant } from "../dev/tenant.ts";
import { announceServer } from "../local-server.ts";
import { PROJECT_FLAGS, readSchemaFile, withFunctions } from "../project/project.ts";
import { TYPES_FILE, writeTypes } from "../project/types-file.ts";
import { applyChange, prepareChange } from "../schema/plan.ts";
import { launchServer, readSettings } from "../server/launch.ts";
import type { Server } from "../server/server.ts";
import { reportFailure } from "../terminal/failure.ts";
import { columns, type Output } from "../terminal/output.ts";
import { defineCommand, type Values, wholeNumber } from "./define.ts";

const FLAGS = {
  port: { value: "number", description: "The port; 0 takes any free one (PORT, or 8787)" },
  ...PROJECT_FLAGS,
  types: { value: "file", description: `Where the types go (${TYPES_FILE})` },
} as const;

const REMEDY = 'run "quarters schema push" in another terminal';

/** Applies the project once, and waits until it changes. A change also cancels a pending prompt. */
async function applyAndWait(app: Quarters, flags: Values<typeof FLAGS>, out: Output, then?: () => void): Promise<void> {
  const [watcher, outdated] = [new FileWatcher(), new AbortController()];
  let changed: Promise<void> | undefined;
  try {
    const file = await readSchemaFile(flags, watcher.track);
    // The types come first, since the functions import them.
    const types = flags.types ?? TYPES_FILE;
    if (await writeTypes(file.schema, types)) out.say(`Wrote ${types}.`);
    const document = await withFunctions(file, flags, watcher.track);
    changed = watcher.changed().then(() => outdated.abort());
    await applyChange(await prepareChange(app, document), { remedy: REMEDY, signal: outdated.signal }, out);
  } catch (error) {
    reportFailure(error, out.isJson);
  }
  then?.();
  await (changed ?? watcher.changed());
}

/** Sets up the tenant, and publishes its URL and keys for the user and for other commands. */
async function open(server: Server, out: Output): Promise<Quarters> {
  const { url, data } = server;
  const keys = await ensureDevTenant(server);
  const env = join(data, "dev.env");
  const variables = `QUARTERS_URL=${url}\nQUARTERS_KEY=${keys.secret}\nQUARTERS_PUBLISHABLE_KEY=${keys.publishable}\n`;
  await writeAtomic(env, variables, 0o600);
  announceServer(server, DEV_TENANT);
  const dashboard = `${url}/dashboard/#key=${keys.secret}`;
  const rows = columns([
    ["  Tenant", DEV_TENANT],
    ["  Secret key", keys.secret],
    ["  Publishable key", keys.publishable],
    ["  Variables", relative(".", env)],
    ["  Dashboard", dashboard],
  ]);
  out.result({ url, tenant: DEV_TENANT, keys, env, dashboard }, `\nQuarters is running at ${url}\n\n${rows}\n`);
  return clientFor(url, { clientKey: keys.secret });
}

function isUnauthorized({ client }: Quarters): Promise<boolean> {
  return client.get("/auth/me").then(
    () => false,
    (error: QuartersError) => error.status === 401,
  );
}

export const dev = defineCommand({
  name: "dev",
  summary: "Serve, and apply the schema and functions whenever they are saved",
  flags: FLAGS,
  async run({ flags, out }) {
    const port = wholeNumber("port", flags.port);
    if (port && port > 65_535) throw new CliError("--port may be at most 65535.", "usage");
    const settings = readSettings({ ...process.env, PORT: flags.port ?? process.env.PORT });
    const server = await launchServer(out, settings);
    let app = await open(server, out);
    await applyAndWait(app, flags, out, () => out.say("Watching for changes. Press Ctrl-C to stop."));
    for (;;) {
      // The tenant may have been deleted meanwhile, or its key revoked.
      if (await isUnauthorized(app)) app = await open(server, out);
      await applyAndWait(app, flags, out);
    }
  },
});
