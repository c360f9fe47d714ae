import { type Server, startServer } from "../../apps/cli/src/index.ts";
import { batches, csvOf, ROLE, SCHEMA, storedOrder } from "../data/orders.ts";
import type { Run } from "../harness/run.ts";
import { bearer, send } from "../harness/send.ts";
import type { Endpoint } from "../harness/types.ts";

const ROWS_AN_IMPORT = 50_000;

export interface Tenant {
  admin: Endpoint;
  user: Endpoint;
  token: string;
}

/** The server that the parts share. */
export async function quarters(run: Run): Promise<Server> {
  const server = await startServer({ data: run.folder() });
  run.afterRun(server.stop);
  return server;
}

/** A server for one part, whose many tenants would otherwise burden the parts after it. */
export async function ownQuarters(run: Run): Promise<Server> {
  const server = await startServer({ data: run.folder() });
  run.afterPart(server.stop);
  return server;
}

export async function userToken(admin: Endpoint, uid: string): Promise<string> {
  const body = { uid, role: ROLE, ttl: 3600 };
  return (await send<{ access_token: string }>(admin, { method: "POST", path: "/auth/token", body })).access_token;
}

export async function newTenant({ url, systemKey }: Server, id: string, schema: unknown): Promise<Tenant> {
  const request = { method: "POST", path: "/system/tenants", body: { id } } as const;
  const { keys } = await send<{ keys: { secret: string } }>(bearer(url, systemKey), request);
  const admin = bearer(url, keys.secret);
  await send(admin, { method: "PUT", path: "/admin/schema", body: schema });
  const token = await userToken(admin, "bench-user");
  return { admin, user: bearer(url, token), token };
}

export async function importCsv(admin: Endpoint, collection: string, body: Buffer, rows: number): Promise<void> {
  const headers = { "content-type": "text/csv" };
  const { imported } = await send(admin, { method: "POST", path: `/data/${collection}/_import`, headers, body });
  if (imported !== rows) throw new Error(`${imported} of ${rows} rows were imported`);
}

export async function importRows(
  admin: Endpoint,
  collection: string,
  rows: number,
  make: (index: number) => object,
): Promise<void> {
  for (const batch of batches(rows, ROWS_AN_IMPORT, make))
    await importCsv(admin, collection, csvOf(batch), batch.length);
}

export async function ordersTenant(server: Server, rows: number): Promise<Tenant> {
  const tenant = await newTenant(server, "orders", SCHEMA);
  await importRows(tenant.admin, "orders", rows, storedOrder);
  return tenant;
}

/** The shared tenant with `--rows` orders. */
export async function quartersOrders(run: Run): Promise<Tenant> {
  return ordersTenant(await run.shared(quarters), run.options.rows);
}
