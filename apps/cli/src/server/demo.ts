import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CliError, messageOf } from "../cli-error.ts";
import { productFile } from "../product-file.ts";
import { readPrivateFile, writePrivateFile } from "./private-file.ts";
import type { Server } from "./server.ts";

type Keys = Record<"secret" | "publishable", string>;

/** The parts of the demo tenant that still work. The user may have changed or deleted it. */
export interface Demo extends Partial<Keys> {
  hasTasks: boolean;
}

/** Returns the response body. An error response throws, with its status as `cause`. */
async function call<Body>(server: Server, route: string, key: string, body?: unknown): Promise<Body> {
  const [method, path] = route.split(" ");
  const headers = { "x-api-key": key, "content-type": "application/json" };
  const response = await fetch(`${server.url}${path}`, { method, headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${route} answered ${await response.text()}`, { cause: response.status });
  return (await response.json()) as Body;
}

async function hasSchema(server: Server, key: string): Promise<boolean> {
  return (await call<{ data: unknown[] }>(server, "GET /admin/schema", key)).data.length > 0;
}

/** Returns the new tenant's keys, or `undefined` if a tenant called demo is already in use. */
async function createTenant(server: Server): Promise<Keys | undefined> {
  const create = async (): Promise<Keys> =>
    (await call<{ keys: Keys }>(server, "POST /system/tenants", server.systemKey, { id: "demo" })).keys;
  try {
    return await create();
  } catch (error) {
    if (!(error instanceof Error && error.cause === 409)) throw error;
  }
  const admin = await call<{ access_token: string }>(server, "POST /system/tenants/demo/token", server.systemKey);
  if (await hasSchema(server, admin.access_token)) return undefined;
  // An earlier start was interrupted before it stored the keys, which are shown only once. The tenant is still empty.
  await call(server, "DELETE /system/tenants/demo", server.systemKey);
  return create();
}

/** Resumes from the stage in demo.json. Once that is "done" it creates nothing, so a deleted demo stays deleted. */
async function setUp(server: Server): Promise<Keys | undefined> {
  const path = join(server.data, "demo.json");
  const stored = readPrivateFile(path, ["secret", "publishable", "stage"], "Delete it and start again.");
  if (stored?.stage === "done") return stored;

  const keys = stored ?? (await createTenant(server));
  if (!keys) return undefined;
  writePrivateFile(path, { ...keys, stage: "created" });
  const schema = JSON.parse(readFileSync(productFile("examples/demo/schema.json"), "utf8"));
  await call(server, "PUT /admin/schema", keys.secret, schema);
  writePrivateFile(path, { ...keys, stage: "done" });
  return keys;
}

/** Creates the demo tenant, once per data folder, and checks which parts of it still work. */
export async function ensureDemo(server: Server): Promise<Demo> {
  const keys = await setUp(server).catch((error: unknown) => {
    throw new CliError(`Could not make the demo tenant: ${messageOf(error)}`);
  });
  if (!keys) return { hasTasks: false };
  const works = (route: string, key: string): Promise<boolean> => call(server, route, key).then(Boolean, () => false);
  return {
    secret: (await works("GET /auth/me", keys.secret)) ? keys.secret : undefined,
    publishable: (await works("GET /auth/me", keys.publishable)) ? keys.publishable : undefined,
    hasTasks: await works("GET /data/tasks?limit=1&fields=title", keys.secret),
  };
}
