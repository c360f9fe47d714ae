import { join } from "node:path";
import { type CreatedTenant, QuartersError } from "@quarters/sdk";
import { clientFor } from "../connection.ts";
import { readPrivateFile, writePrivateFile } from "../server/private-file.ts";
import type { Server } from "../server/server.ts";

export const DEV_TENANT = "dev";

type Keys = CreatedTenant["keys"];

/** Makes a handler that lets one kind of refusal pass. */
function unless(status: number): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof QuartersError && error.status === status)) throw error;
  };
}

/** The tenant is there already. Its keys are kept where they still work, and its data in any case. */
async function keptKeys(url: string, token: string, stored: Partial<Keys> = {}): Promise<Keys> {
  const keep = async (kind: keyof Keys): Promise<string> => {
    const clientKey = stored[kind];
    if (clientKey && (await clientFor(url, { clientKey }).client.get("/auth/me").catch(unless(401)))) return clientKey;
    return (await clientFor(url, { token }).admin.keys.create({ kind, name: "quarters dev" })).key;
  };
  return { secret: await keep("secret"), publishable: await keep("publishable") };
}

/** Makes the tenant that `quarters dev` works on, unless it exists, and gives keys that work. */
export async function ensureDevTenant({ url, data, systemKey }: Server): Promise<Keys> {
  const path = join(data, "dev.json");
  const stored = readPrivateFile(path, ["secret", "publishable"], "Delete it to get new keys.");
  const { tenants } = clientFor(url, { clientKey: systemKey }).system;
  const created = await tenants.create({ id: DEV_TENANT }).catch(unless(409));
  const keys = created?.keys ?? (await keptKeys(url, (await tenants.token(DEV_TENANT)).access_token, stored));
  writePrivateFile(path, keys);
  return keys;
}
