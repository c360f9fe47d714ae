import { create, list, read } from "../data/scenarios.ts";
import type { Run } from "../harness/run.ts";
import { compare, overHttp } from "../harness/turns.ts";
import { startPeers } from "../peers/peers.ts";
import { floorTenant, startFloor } from "../servers/floor.ts";
import { quartersOrders } from "../servers/quarters.ts";

/** Read, list and create: the floor, Quarters and the peers. */
export async function rest(run: Run): Promise<string> {
  const { rows, connections } = run.options;
  const { peers, notes } = await run.shared(startPeers);
  const floor = await floorTenant(await startFloor(run), "orders", rows);
  const { user } = await run.shared(quartersOrders);
  // Creates come last, so that the others see the stated number of rows.
  const scenarios = { read: read(rows), list, create };
  const works = (["read", "list", "create"] as const).map((name) => ({
    name,
    contenders: [
      overHttp("floor", floor, scenarios[name], connections),
      overHttp("quarters", user, scenarios[name], connections),
      ...peers.map((peer) => ({ ...overHttp(peer.name, peer.user, peer.scenarios[name], connections), isPeer: true })),
    ],
  }));
  return [await compare(run.options, works), ...notes].join("\n\n");
}
