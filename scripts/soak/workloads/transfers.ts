import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { QuartersError } from "../../../packages/sdk/src/index.ts";
import type { Random } from "../random.ts";
import { startReceiver } from "../receiver.ts";
import type { Server } from "../server.ts";
import { until } from "../until.ts";
import { readAll, times, type Workload } from "../workload.ts";

const ACCOUNTS = 10;
const OPENING = 100;
const CALLERS = 8;
const DROP_ONE_IN = 5;
const SCHEMA = [
  { name: "Account", fields: { balance: { type: "integer", min: 0 } } },
  // `n` is not unique, so that only the idempotency key stands between a retry and a second row.
  { name: "Transfer", fields: { n: "integer", from: "text", to: "text", amount: "integer" } },
];
const LIVE = [
  ["account", { sort: "id" }],
  ["account", { where: { balance: { gte: OPENING } }, sort: "-balance,id", limit: 3 }],
  ["transfer", { sort: "-n", limit: 20 }],
] as const;

type Transfer = { id: string; n: number; from: string; to: string; amount: number };

/** Money moves between accounts through a client that loses answers, watched by live queries and a webhook. */
export async function transfers(server: Server, random: Random): Promise<Workload> {
  const key = await server.tenant("bank", SCHEMA);
  const app = server.client(key);
  await app.collection("account").import(times(ACCOUNTS, (n) => ({ id: `a${n}`, balance: OPENING })));
  const receiver = await startReceiver();
  await app.admin.webhooks.create({ url: receiver.url, collections: ["transfer"] });

  const [acknowledged, refused] = [new Set<number>(), new Set<number>()];
  let [sent, dropped] = [0, 0];
  const lossy = server.client(key, {
    // Enough tries to outlast a restart.
    retry: { attempts: 1000, baseDelay: 10, maxDelay: 1000 },
    async fetch(url, init) {
      const response = await fetch(url, init);
      if (!String(url).endsWith("/batch") || random(DROP_ONE_IN) > 0) return response;
      await response.arrayBuffer();
      dropped++;
      throw new TypeError("The answer was dropped");
    },
  });
  const lives = LIVE.map(([name, query]) => lossy.collection(name).live(query, () => {}));
  await Promise.all(lives.map((live) => live.ready));

  async function transfer(): Promise<void> {
    const data = { n: sent++, from: `a${random(ACCOUNTS)}`, to: `a${random(ACCOUNTS)}`, amount: 1 + random(60) };
    try {
      // The debit comes last, so an overdraft has two writes to undo.
      await lossy.batch([
        { op: "create", collection: "transfer", data },
        { op: "update", collection: "account", id: data.to, data: { balance: { $inc: data.amount } } },
        { op: "update", collection: "account", id: data.from, data: { balance: { $inc: -data.amount } } },
      ]);
      acknowledged.add(data.n);
    } catch (error) {
      if (!(error instanceof QuartersError && error.code === "invalid")) throw error;
      refused.add(data.n);
    }
  }

  return {
    async step() {
      await Promise.all(times(CALLERS, transfer));
    },
    async check() {
      const ledger = await readAll<Transfer>(app, "transfer");
      const accounts = await readAll<{ id: string; balance: number }>(app, "account");
      const stored = new Set(ledger.map(({ n }) => n));
      assert.equal(ledger.length, stored.size, "A transfer was applied twice");
      assert.deepEqual([...acknowledged.difference(stored)], [], "Acknowledged transfers are lost");
      assert.deepEqual([...refused.intersection(stored)], [], "Refused transfers are stored");
      const total = accounts.reduce((sum, { balance }) => sum + balance, 0);
      assert.equal(total, ACCOUNTS * OPENING, "The total has changed");
      for (const { id, balance } of accounts) {
        const moved = ledger.reduce((sum, { from, to, amount }) => sum + amount * (+(to === id) - +(from === id)), 0);
        assert.equal(balance, OPENING + moved, `The balance of ${id} does not follow from the transfers`);
      }
    },
    async finish() {
      const ledger = await readAll<Transfer>(app, "transfer");
      const ids = ledger.map(({ id }) => id);
      await until("every webhook", () => ids.every((id) => receiver.arrived.has(id)));
      assert.deepEqual([...receiver.arrived], ids, "The webhooks are not the stored transfers in order");
      for (const [at, [name, query]] of LIVE.entries()) {
        const { data } = await app.collection(name).list(query);
        await until(`live query ${at} to equal its table`, () => isDeepStrictEqual(lives[at]?.records, data));
      }
      lossy.close();
      return (
        `${acknowledged.size} stored once each, ${refused.size} overdrafts undone, ${dropped} answers dropped, ` +
        `total unchanged; ${receiver.arrived.size} webhooks in order (${receiver.repeats()} repeated); ` +
        `${lives.length} live queries equal their tables`
      );
    },
  };
}
