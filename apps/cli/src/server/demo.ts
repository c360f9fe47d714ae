import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CliError, messageOf } from "../cli-error.ts";
import { productFile } from "../product-file.ts";
import { readPrivateFile, writePrivateFile } from "./private-file.ts";
import type { Server } from "./server.ts";

type Keys = Record<"secret" | "publishable", string>;

/** What still works of the demo tenant, which its user may have changed or deleted. */
export interface Demo extends Partial<Keys> {
  hasTasks: boolean;
}

/** Gives the answer's body. The error for a refusal has its status as `cause`. */
async function call<Body>(server: Server, route: string, key: string, body?: unknown): Promise<Body> {
  const [method, path] = route.split(" ");
  const headers = { "x-api-key": key, "content-type": "application/json" };
  const response = await fetch(`${server.url}${path}`, { method, headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${route} answered ${await response.text()}`, { cause: response.status });
  return (await response.json()) as Body;
}

async function tenantKeys(server: Server): Promise<Keys> {
  try {
    return (await call<{ keys: Keys }>(server, "POST /system/tenants", server.systemKey, { id: "demo" })).keys;
  } catch (error) {
    if (!(error instanceof Error && error.cause === 409)) throw error;
  }
  // An earlier start was cut short after making the tenant. Keys are shown only once, so it needs new ones.
  const admin = await call<{ access_token: string }>(server, "POST /system/tenants/demo/token", server.systemKey);
  const issue = async (kind: keyof Keys): Promise<string> =>
    (await call<{ key: string }>(server, "POST /admin/keys", admin.access_token, { kind, name: "demo" })).key;
  return { secret: await issue("secret"), publishable: await issue("publishable") };
}

/** Each step can be repeated, and none replaces what is already there. */
async function createDemo(server: Server): Promise<Keys> {
  const keys = await tenantKeys(server);
  const { data: collections } = await call<{ data: unknown[] }>(server, "GET /admin/schema", keys.secret);
  if (collections.length === 0) {
    const schema = JSON.parse(readFileSync(productFile("examples/demo/schema.json"), "utf8"));
    await call(server, "PUT /admin/schema", keys.secret, schema);
  }
  return keys;
}

/** Makes the demo tenant once for a data folder. demo.json records that, so a deleted demo stays deleted. */
export async function ensureDemo(server: Server): Promise<Demo> {
  const path = join(server.data, "demo.json");
  let keys = readPrivateFile(path, ["secret", "publishable"], "Delete it to get new demo keys.");
  if (!keys) {
    keys = await createDemo(server).catch((error: unknown) => {
      throw new CliError(`Could not make the demo tenant: ${messageOf(error)}`);
    });
    writePrivateFile(path, keys);
  }
  const works = (route: string, key: string): Promise<boolean> => call(server, route, key).then(Boolean, () => false);
  return {
    secret: (await works("GET /auth/me", keys.secret)) ? keys.secret : undefined,
    publishable: (await works("GET /auth/me", keys.publishable)) ? keys.publishable : undefined,
    hasTasks: await works("GET /data/tasks?limit=1&fields=title", keys.secret),
  };
}
