import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as cli from "../../apps/cli/src/index.ts";
import { createClient } from "../../packages/sdk/src/index.ts";
import { order, orderId, spread } from "../data/orders.ts";
import { create, list, read } from "../data/scenarios.ts";
import type { Run } from "../harness/run.ts";
import { compare, overHttp } from "../harness/turns.ts";
import { ordersTenant, ownQuarters } from "../servers/quarters.ts";
import { callers } from "./sdk.ts";

/** The work of `rest` and `sdk` on this checkout and on another, in turns, so that both meet the same noise. */
export async function baseline(run: Run): Promise<string> {
  const { rows, connections, baseline: folder } = run.options;
  if (folder === undefined) return "Skipped. Name another checkout with `--baseline`.";
  const { startServer }: typeof cli = await import(pathToFileURL(resolve(folder, "apps/cli/src/index.ts")).href);
  const other = await startServer({ data: run.folder() });
  run.afterPart(other.stop);
  const sides = Object.entries({
    baseline: await ordersTenant(other, rows),
    quarters: await ordersTenant(await ownQuarters(run), rows),
  }).map(([name, { user, token }]) => {
    return { name, user, orders: createClient({ baseUrl: user.url, token, retry: false }).collection("orders") };
  });
  type Side = (typeof sides)[number];
  // Creates come last, so that the others see the stated number of rows.
  const works = Object.entries({
    read: ({ name, user }: Side) => overHttp(name, user, read(rows), connections),
    list: ({ name, user }: Side) => overHttp(name, user, list, connections),
    "SDK read": ({ name, orders }: Side) => callers(name, (n) => orders.get(orderId(spread(n, rows)))),
    create: ({ name, user }: Side) => overHttp(name, user, create, connections),
    "SDK create": ({ name, orders }: Side) => callers(name, (n) => orders.create(order(n))),
  }).map(([name, contender]) => ({ name, contenders: sides.map(contender) }));
  return compare(run.options, works);
}
