import { join } from "node:path";
import { type CreatedTenant, QuartersError } from "@quarters/sdk";
import { clientFor } from "../connection.ts";
import { readPrivateFile, writePrivateFile } from "../server/private-file.ts";
import type { Server } from "../server/server.ts";

export const DEV_TENANT = "dev";

type Keys = CreatedTenant["keys"];

/** Returns a `catch` handler that ignores errors with one HTTP status. */
function ignoreStatus(status: number): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof QuartersError && error.status === status)) throw error;
  };
}

/** For an existing tenant: reuses the stored keys that still work, and replaces the others. Its data is kept. */
async function reuseKeys(url: string, token: string, stored: Partial<Keys> = {}): Promise<Keys> {
  const keep = async (kind: keyof Keys): Promise<string> => {
    const clientKey = stored[kind];
    if (clientKey && (await clientFor(url, { clientKey }).client.get("/auth/me").catch(ignoreStatus(401))))
      return clientKey;
    return (await clientFor(url, { token }).admin.keys.create({ kind, name: "quarters dev" })).key;
  };
  return { secret: await keep("secret"), publishable: await keep("publishable") };
}

/** Creates the tenant for `quarters dev` unless it exists, and returns working keys. */
export async function ensureDevTenant({ url, data, systemKey }: Server): Promise<Keys> {
  const path = join(data, "dev.json");
  const stored = readPrivateFile(path, ["secret", "publishable"], "Delete it to get new keys.");
  const { tenants } = clientFor(url, { clientKey: systemKey }).system;
  const created = await tenants.create({ id: DEV_TENANT }).catch(ignoreStatus(409));
  const keys = created?.keys ?? (await reuseKeys(url, (await tenants.token(DEV_TENANT)).access_token, stored));
  writePrivateFile(path, keys);
  return keys;
}
