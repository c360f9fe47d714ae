import { randomUUID } from "node:crypto";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { order, spread } from "../data/orders.ts";
import { bearer, send } from "../harness/send.ts";
import type { Json } from "../harness/types.ts";
import { insertOrders, launch } from "./launch.ts";
import type { Peer } from "./peer.ts";

const PATH = "/api/data/entity/orders";

const isFirst = ({ data }: Json): boolean => (data as Json | undefined)?.email === order(0).email;

export const bknd: Peer = {
  packages: ["bknd@0.20.0"],
  native: [],
  setUp: "node:sqlite, WAL, synchronous=FULL, code mode, no counts, a user's JWT and role.",
  async start(run, home) {
    const { rows } = run.options;
    const file = join(run.folder(), "bknd.db");
    const account = { email: "clerk@example.com", password: randomUUID() };
    copyFileSync(join(import.meta.dirname, "bknd-server.mjs"), join(home, "server.mjs"));
    const url = await launch(run, home, ["server.mjs"], {
      DATABASE: file,
      SECRET: randomUUID(),
      EMAIL: account.email,
      PASSWORD: account.password,
      BKND_CLI_LOG_LEVEL: "error",
      BKND_CLI_TELEMETRY: "0",
    });
    const { token } = await send<{ token: string }>(
      { url, headers: { accept: "application/json" } },
      { method: "POST", path: "/api/auth/password/login", body: account },
    );
    insertOrders(file, rows);

    const { Api } = await import(pathToFileURL(join(home, "node_modules/bknd/dist/ui/client/index.js")).href);
    const { data: client } = new Api({ host: url, token });
    return {
      user: bearer(url, token),
      scenarios: {
        read: { request: (n) => ({ method: "GET", path: `${PATH}/${1 + spread(n, rows)}` }), check: isFirst },
        list: {
          request: () => ({ method: "GET", path: `${PATH}?limit=50` }),
          check: ({ data, meta }) => Array.isArray(data) && data.length === 50 && (meta as Json).total === undefined,
        },
        create: { request: (n) => ({ method: "POST", path: PATH, body: order(n) }), check: isFirst },
      },
      sdk: {
        read: async (n) => (await client.readOne("orders", 1 + spread(n, rows))).data,
        create: async (n) => (await client.createOne("orders", order(n))).data,
      },
    };
  },
};
