import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { order, spread } from "../data/orders.ts";
import { bearer, send } from "../harness/send.ts";
import type { Endpoint, Json } from "../harness/types.ts";
import { insertOrders, launch, useWal } from "./launch.ts";
import type { Peer } from "./peer.ts";

const SETTINGS = {
  DB_CLIENT: "sqlite3",
  TELEMETRY: "false",
  LOG_LEVEL: "error",
  SERVE_APP: "false",
  ACCESS_TOKEN_TTL: "1h",
  // Otherwise it answers 503 when it is saturated, as it is meant to be here.
  PRESSURE_LIMITER_ENABLED: "false",
  EMAIL_VERIFY_SETUP: "false",
  STORAGE_LOCAL_ROOT: ".",
  EXTENSIONS_PATH: ".",
};

const field = (name: string, type: string, rule: Json): Json => ({
  field: name,
  type,
  meta: { required: name !== "note", validation: { _and: [{ [name]: rule }] } },
});

const COLLECTION = {
  collection: "orders",
  schema: {},
  // No activity or revision rows, although Quarters logs each write.
  meta: { accountability: null },
  fields: [
    { field: "id", type: "integer", schema: { is_primary_key: true, has_auto_increment: true } },
    field("name", "string", { _regex: "^.{2,100}$" }),
    field("email", "string", { _regex: "^[^@ ]+@[^@ ]+$" }),
    field("status", "string", { _in: ["open", "paid", "shipped", "closed"] }),
    field("quantity", "integer", { _between: [1, 1000] }),
    field("price", "float", { _gte: 0 }),
    field("note", "text", { _regex: "^.{0,500}$" }),
  ],
};

const isFirst = ({ data }: Json): boolean => (data as Json | undefined)?.email === order(0).email;

async function post(to: Endpoint, path: string, body: unknown): Promise<Json> {
  return (await send<{ data: Json }>(to, { method: "POST", path, body })).data;
}

/** Makes the collection and a user who may read and create in it, and gives that user's token. */
async function setUp(url: string, admin: Endpoint): Promise<string> {
  await post(admin, "/collections", COLLECTION);
  const permissions = ["read", "create"].map((action) => ({ collection: "orders", action, fields: ["*"] }));
  const policy = await post(admin, "/policies", { name: "clerk", permissions });
  const role = await post(admin, "/roles", { name: "clerk" });
  await post(admin, "/access", { role: role.id, policy: policy.id });
  const account = { email: "clerk@example.com", password: randomUUID() };
  await post(admin, "/users", { ...account, role: role.id });
  return String((await post({ url, headers: {} }, "/auth/login", account)).access_token);
}

export const directus: Peer = {
  packages: ["directus@11.17.4", "@directus/sdk@21.3.0"],
  // Version 6 comes built for Node 24. Directus loads it for extensions, and no request here uses it.
  overrides: { "isolated-vm": "6.2.0" },
  native: ["sqlite3"],
  setUp: "sqlite3, WAL, synchronous=FULL, no counts, activity log or response cache, a user's JWT and role.",
  async start(run, home) {
    const { rows } = run.options;
    const [cwd, adminToken] = [run.folder(), randomUUID()];
    const file = join(cwd, "directus.db");
    const env = {
      ...SETTINGS,
      PACKAGE_FILE_LOCATION: home,
      DB_FILENAME: file,
      SECRET: randomUUID(),
      ADMIN_EMAIL: "admin@example.com",
      ADMIN_PASSWORD: randomUUID(),
      ADMIN_TOKEN: adminToken,
    };
    // The `directus` command would first ask the network for a newer version.
    const cli = join(home, "node_modules/@directus/api/dist/cli/run.js");
    useWal(file);
    await promisify(execFile)(process.execPath, [cli, "bootstrap"], { cwd, env, timeout: 120_000 });
    const url = await launch(run, cwd, [cli, "start"], env);
    const token = await setUp(url, bearer(url, adminToken));
    insertOrders(file, rows);

    const sdk = await import(pathToFileURL(join(home, "node_modules/@directus/sdk/dist/index.js")).href);
    const client = sdk.createDirectus(url).with(sdk.staticToken(token)).with(sdk.rest());
    return {
      user: bearer(url, token),
      scenarios: {
        read: { request: (n) => ({ method: "GET", path: `/items/orders/${1 + spread(n, rows)}` }), check: isFirst },
        list: {
          request: () => ({ method: "GET", path: "/items/orders?limit=50" }),
          check: ({ data }) => Array.isArray(data) && data.length === 50,
        },
        create: { request: (n) => ({ method: "POST", path: "/items/orders", body: order(n) }), check: isFirst },
      },
      sdk: {
        read: (n) => client.request(sdk.readItem("orders", 1 + spread(n, rows))),
        create: (n) => client.request(sdk.createItem("orders", order(n))),
      },
    };
  },
};
