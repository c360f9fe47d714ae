import { createClient } from "../../packages/sdk/src/index.ts";
import { order, orderId, spread } from "../data/orders.ts";
import { create, read } from "../data/scenarios.ts";
import { runCallers } from "../harness/meter.ts";
import type { Run } from "../harness/run.ts";
import { compare, overHttp } from "../harness/turns.ts";
import type { Contender, Json } from "../harness/types.ts";
import { startPeers } from "../peers/peers.ts";
import { quartersOrders } from "../servers/quarters.ts";

const CALLERS = 64;

/** Every answer is checked, because not every SDK throws at a refusal. */
export function callers(name: string, call: (n: number) => Promise<Json>): Contender {
  let sent = 0;
  const checked = async (): Promise<void> => {
    const record = await call(sent++);
    if (typeof record?.email !== "string") throw new Error(`${name} gave the wrong answer ${JSON.stringify(record)}`);
  };
  return { name, turn: (seconds) => runCallers(CALLERS, seconds, checked) };
}

/** 64 concurrent callers on one client of each product's own SDK, beside as many bare connections to Quarters. */
export async function sdk(run: Run): Promise<string> {
  const { rows } = run.options;
  const { peers, notes } = await run.shared(startPeers);
  const { user, token } = await run.shared(quartersOrders);
  const ours = (autoBatch: boolean): Record<"read" | "create", (n: number) => Promise<Json>> => {
    const orders = createClient({ baseUrl: user.url, token, autoBatch, retry: false }).collection("orders");
    return { read: (n) => orders.get(orderId(spread(n, rows))), create: (n) => orders.create(order(n)) };
  };
  const scenarios = { read: read(rows), create };
  const works = (["read", "create"] as const).map((name) => ({
    name,
    contenders: [
      overHttp("bare REST", user, scenarios[name], CALLERS),
      callers("quarters, no batching", ours(false)[name]),
      callers("quarters", ours(true)[name]),
      ...peers.map((peer) => ({ ...callers(peer.name, peer.sdk[name]), isPeer: true })),
    ],
  }));
  return [await compare(run.options, works), ...notes].join("\n\n");
}
