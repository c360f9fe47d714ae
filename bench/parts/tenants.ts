import { SCHEMA, storedOrder } from "../data/orders.ts";
import { create, read } from "../data/scenarios.ts";
import { runLoad } from "../harness/load.ts";
import { whole } from "../harness/report.ts";
import type { Run } from "../harness/run.ts";
import { makeMany } from "../harness/send.ts";
import { compare, overHttp } from "../harness/turns.ts";
import type { Contender, Endpoint, HttpRequest, Scenario } from "../harness/types.ts";
import { floorTenant, startFloor } from "../servers/floor.ts";
import { importRows, newTenant, ownQuarters } from "../servers/quarters.ts";

const ROWS_A_TENANT = 100;

/** Sends each request to the next tenant. */
function inRotation(name: string, all: Endpoint[], scenario: Scenario, connections: number): Contender {
  const server = { url: all[0]?.url ?? "", headers: {} };
  const rotate =
    (from: Scenario) =>
    (n: number): HttpRequest => ({
      ...from.request(Math.floor(n / all.length)),
      headers: all[n % all.length]?.headers,
    });
  const contender = overHttp(name, server, { ...scenario, request: rotate(scenario) }, connections);
  let lastTurn = Number.NEGATIVE_INFINITY;
  return {
    ...contender,
    async turn(seconds) {
      // While the other side has its turns, workerd may evict these objects. Waking them is the subject of `cold`.
      if (performance.now() - lastTurn > 5000) {
        await runLoad(server, { connections, seconds: 60, count: all.length, request: rotate(read(ROWS_A_TENANT)) });
      }
      lastTurn = performance.now();
      return contender.turn(seconds);
    },
  };
}

/** Requests spread evenly over many tenants, beside the floor spread over as many objects. */
export async function tenants(run: Run): Promise<string> {
  const { tenants: count, connections } = run.options;
  const [floor, server] = [await startFloor(run), await ownQuarters(run)];
  const ours = await makeMany(count, async (n) => {
    const { admin, user } = await newTenant(server, `tenant-${n}`, SCHEMA);
    await importRows(admin, "orders", ROWS_A_TENANT, storedOrder);
    return user;
  });
  const bare = await makeMany(count, (n) => floorTenant(floor, `tenant-${n}`, ROWS_A_TENANT));
  const works = Object.entries({ read: read(ROWS_A_TENANT), create }).map(([name, scenario]) => ({
    name: `${name}, ${whole(count)} tenants`,
    contenders: [inRotation("floor", bare, scenario, connections), inRotation("quarters", ours, scenario, connections)],
  }));
  return compare(run.options, works);
}
