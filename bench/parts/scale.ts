import { order, spread } from "../data/orders.ts";
import { create, list, read } from "../data/scenarios.ts";
import { customers, sizedTenants } from "../data/sized.ts";
import { whole } from "../harness/report.ts";
import type { Run } from "../harness/run.ts";
import { compare, overHttp } from "../harness/turns.ts";
import type { Scenario } from "../harness/types.ts";

const SCENARIOS: Record<string, (rows: number) => Scenario> = {
  read,
  "indexed list": (rows) => ({
    ...list,
    request: (n) => ({ method: "GET", path: `/data/orders?where[customer]=${spread(n, customers(rows))}&limit=50` }),
  }),
  create: (rows) => ({
    ...create,
    request: (n) => ({ ...create.request(n), body: { ...order(n), customer: spread(n, customers(rows)) } }),
  }),
};

/** The same requests to a table, and to one with ten times the rows. */
export async function scale(run: Run): Promise<string> {
  const tenants = await run.shared(sizedTenants);
  const works = Object.entries(SCENARIOS).map(([name, at]) => ({
    name,
    // Both sizes run the same code in one process, so each needs half the usual.
    warmCalls: 5000,
    contenders: tenants.map(({ rows, user }) =>
      overHttp(`${whole(rows)} rows`, user, at(rows), run.options.connections),
    ),
  }));
  return compare(run.options, works);
}
