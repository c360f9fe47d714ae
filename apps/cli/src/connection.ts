import { createClient, type Identity, type Quarters } from "@quarters/sdk";
import { CliError } from "./cli-error.ts";
import type { Values } from "./commands/define.ts";
import { findLocalServer, type LocalServer } from "./local-server.ts";

export const SYSTEM_FLAGS = {
  url: { value: "url", description: "The server (QUARTERS_URL, or the one on the local data folder)" },
  key: {
    value: "key",
    description: "A secret key or the system key (QUARTERS_KEY, QUARTERS_SYSTEM_KEY, or the local one)",
  },
} as const;

export const TENANT_FLAGS = {
  ...SYSTEM_FLAGS,
  tenant: { value: "id", description: "The tenant to reach with the system key (locally, dev or demo)" },
} as const;

export const BRANCH_FLAGS = {
  ...TENANT_FLAGS,
  branch: { value: "name", description: "The branch to reach with the rights of main" },
} as const;

type FlagValues = Values<typeof BRANCH_FLAGS>;

/** Long, because a schema change or a SQL statement takes time in proportion to the tenant's size. */
const TIMEOUT = 600_000;

const isTenantKey = (key: string): boolean => /^[sp]k_/.test(key.trim());

export function clientFor(baseUrl: string, credential: { clientKey: string } | { token: string }): Quarters {
  return createClient({ baseUrl, ...credential, timeout: TIMEOUT, autoBatch: false, storage: null });
}

/** `local` is set only when the target is the local server, so that its key is never sent to another. */
function resolveServer(flags: FlagValues): { url: string; local?: LocalServer } {
  const local = findLocalServer();
  const url = (flags.url ?? (process.env.QUARTERS_URL || local?.url))?.replace(/\/+$/, "");
  if (url) return { url, local: url === local?.url ? local : undefined };
  throw new CliError(
    'No server is running on this data folder. Start one with "quarters dev", or name one with --url or QUARTERS_URL.',
    "unreachable",
  );
}

/** A client with the system key. */
export function connectSystem(flags: FlagValues): Quarters {
  const { url, local } = resolveServer(flags);
  const { QUARTERS_SYSTEM_KEY, QUARTERS_KEY } = process.env;
  const keys = flags.key ? [flags.key] : [QUARTERS_KEY, QUARTERS_SYSTEM_KEY, local?.systemKey];
  const clientKey = keys.find((key) => key && !isTenantKey(key));
  if (clientKey) return clientFor(url, { clientKey });
  throw new CliError(`This needs the system key of ${url}. Give it with --key or QUARTERS_SYSTEM_KEY.`, "denied");
}

async function connectTenant(flags: FlagValues): Promise<Quarters> {
  const { url, local } = resolveServer(flags);
  const key = flags.key ?? process.env.QUARTERS_KEY;
  if (key && isTenantKey(key) && !flags.tenant) return clientFor(url, { clientKey: key });
  const tenant = flags.tenant ?? local?.tenant;
  if (!tenant) {
    const message = "Give a tenant's secret key with --key or QUARTERS_KEY, or the system key and --tenant.";
    throw new CliError(message, "usage");
  }
  const { access_token } = await connectSystem(flags).system.tenants.token(tenant);
  return clientFor(url, { token: access_token });
}

/** A client for the tenant and branch that the flags, the environment or the data folder name. */
export async function connect(flags: FlagValues): Promise<Quarters> {
  const app = await connectTenant(flags);
  if (!flags.branch || (await app.client.get<Identity>("/auth/me")).branch === flags.branch) return app;
  const { access_token } = await app.admin.branches.token(flags.branch);
  return clientFor(app.client.baseUrl, { token: access_token });
}

/** Describes the tenant that a client is connected to, for confirmation prompts. */
export async function describeTarget(app: Quarters): Promise<string> {
  const { tenantId, branch } = await app.client.get<Identity>("/auth/me");
  return `${tenantId}${branch === "main" ? "" : ` (branch ${branch})`} at ${app.client.baseUrl}`;
}

/** Every entry of a paged list. */
export async function* paginate<Entry>(
  page: (paging: { limit: number; cursor?: string }) => Promise<{ data: Entry[]; next: string | null }>,
): AsyncGenerator<Entry> {
  let cursor: string | undefined;
  do {
    const { data, next } = await page({ limit: 100, cursor });
    yield* data;
    cursor = next ?? undefined;
  } while (cursor);
}
