import { setTimeout } from "node:timers/promises";
import { ORDER, storedOrder } from "../data/orders.ts";
import { read } from "../data/scenarios.ts";
import { runLoad } from "../harness/load.ts";
import { quantile, table } from "../harness/report.ts";
import type { Run } from "../harness/run.ts";
import { makeMany, send } from "../harness/send.ts";
import { overHttp, takeTurns } from "../harness/turns.ts";
import type { Contender, Endpoint, HttpRequest } from "../harness/types.ts";
import { floorTenant, startFloor } from "../servers/floor.ts";
import { importRows, newTenant, quarters } from "../servers/quarters.ts";

const ENTITIES = 30;
const ROWS = 100;
const TENANTS_A_TURN = 20;
/** workerd evicts an object that has been idle for 10 s. */
const IDLE_MS = 12_000;

const others = Array.from({ length: ENTITIES - 1 }, (_, n) => [`Other${n}`, { ...ORDER, tableName: `other${n}` }]);
const SCHEMA = { entities: { definitions: { Order: ORDER, ...Object.fromEntries(others) } } };

/** Each turn reads once from each of some tenants that no turn has yet touched, one at a time. */
function onceEach(name: string, tenants: Endpoint[]): Contender {
  const [server, left] = [{ url: tenants[0]?.url ?? "", headers: {} }, [...tenants]];
  const request = (): HttpRequest => ({ ...read(ROWS).request(0), headers: left.pop()?.headers });
  return { name, turn: () => runLoad(server, { connections: 1, seconds: 60, count: TENANTS_A_TURN, request }) };
}

/** The latency of the first request to an evicted tenant with 30 entities, and of the second. */
export async function cold(run: Run): Promise<string> {
  const { options } = run;
  const [floor, server] = [await startFloor(run), await run.shared(quarters)];
  const count = options.rounds * TENANTS_A_TURN + 1;
  const [ourAwake, ...ours] = await makeMany(count, async (n) => {
    const { admin, user } = await newTenant(server, `cold-${n}`, SCHEMA);
    await importRows(admin, "orders", ROWS, storedOrder);
    return user;
  });
  const [bareAwake, ...bare] = await makeMany(count, async (n) => {
    const tenant = await floorTenant(floor, `cold-${n}`, ROWS);
    await send(tenant, { method: "POST", path: "/widen", body: ENTITIES });
    await send(tenant, read(ROWS).request(0));
    return tenant;
  });

  // While those are left idle, one more tenant on each side warms the server's code.
  const idle = setTimeout(IDLE_MS);
  const awake = [bareAwake, ourAwake].flatMap((at) =>
    at ? overHttp("warm", at, read(ROWS), options.connections) : [],
  );
  await takeTurns({ ...options, rounds: 0 }, { name: "warm", contenders: awake });
  await idle;

  const lines = [];
  for (const name of ["first request", "second request"]) {
    const contenders = [onceEach("floor", bare), onceEach("quarters", ours)];
    let least: number | undefined;
    for (const { name: side, turns } of await takeTurns(options, { name, contenders, warmCalls: 0 })) {
      const all = turns.flatMap(({ latencies }) => latencies);
      const ms = (share: number): string => quantile(all, share).toFixed(2);
      least ??= quantile(all, 0.5);
      lines.push([
        name,
        side,
        ms(0.5),
        `${ms(0.25)} to ${ms(0.75)}`,
        ms(0.99),
        (quantile(all, 0.5) / least).toFixed(2),
      ]);
    }
  }
  for (const tenant of bare) {
    const { calls } = await send(tenant, { method: "GET", path: "/calls" });
    if (Number(calls) > 2) throw new Error(`workerd kept an object that was idle for ${IDLE_MS} ms`);
  }
  return table(["Work", "Side", "Median ms", "Middle half", "p99 ms", "Times the floor's"], lines);
}
