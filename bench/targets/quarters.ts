import { startServer } from "../../apps/cli/src/index.ts";
import { seedCatalog } from "../catalog.ts";
import { ROLE, SCHEMA, seedBatches } from "../dataset.ts";
import { send } from "../send.ts";
import type { Endpoint, Target } from "../types.ts";

export const quarters: Target = {
  name: "quarters",
  async start(data) {
    const { url, systemKey, stop } = await startServer({ data });
    const as = (credential: string): Endpoint => ({ url, headers: { authorization: `Bearer ${credential}` } });
    return {
      stop,
      seedCatalog: (rows) => seedCatalog(as(systemKey), rows),
      async seed(rows) {
        const { keys } = await send<{ keys: { secret: string } }>(as(systemKey), {
          method: "POST",
          path: "/system/tenants",
          body: { id: "bench" },
        });
        const admin = as(keys.secret);
        await send(admin, { method: "PUT", path: "/admin/schema", body: SCHEMA });
        for (const batch of seedBatches(rows)) {
          const operations = batch.map((record) => ({ op: "create", collection: "orders", data: record }));
          await send(admin, { method: "POST", path: "/batch", body: { operations } });
        }
        const token = await send<{ access_token: string }>(admin, {
          method: "POST",
          path: "/auth/token",
          body: { uid: "bench-user", role: ROLE, ttl: 3600 },
        });
        return as(token.access_token);
      },
    };
  },
};
