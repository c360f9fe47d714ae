import assert from "node:assert/strict";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Server } from "./server.ts";
import { times } from "./workload.ts";

type Burst = [requests: number, bytes: number];

const BURSTS: Burst[] = [[2000, 10], ...times(4, (): Burst => [600, 900_000])];
/** The large bursts bring 2,160 MB. Most of what the server does hold is garbage that V8 has yet to collect. */
const MAX_GROWTH_MB = 1000;
const SCHEMA = { name: "Note", fields: { text: "text" } };

/** Creates a note over a connection of its own, and gives the status or else what was wrong with the answer. */
function post(url: string, key: string, body: Buffer): Promise<string> {
  return new Promise((resolve) => {
    const options = { method: "POST", agent: false, headers: { "x-api-key": key }, timeout: 120_000 };
    const sent = request(`${url}/data/note`, options, (response) => {
      const { statusCode, headers } = response.resume();
      resolve(statusCode === 201 || headers["retry-after"] ? `${statusCode}` : `${statusCode} without Retry-After`);
    });
    sent.on("timeout", () => sent.destroy(new Error("no answer")));
    sent.on("error", (error) => resolve(error.message)).end(body);
  });
}

/** Sends one tenant the bursts, while another tenant goes on writing. Gives a line for each. */
export async function* overload(server: Server): AsyncGenerator<string> {
  const key = await server.tenant("crowded", SCHEMA);
  const neighbour = server.client(await server.tenant("neighbour", SCHEMA)).collection("note");
  let created = 0;
  const atRest = await server.memory();
  for (const [requests, bytes] of BURSTS) {
    const body = Buffer.from(JSON.stringify({ text: "x".repeat(bytes) }));
    const before = await server.memory();
    let [peak, served, slowest, isOver] = [before, 0, 0, false];
    const meanwhile = async (work: () => Promise<void>): Promise<void> => {
      do await work().then(() => sleep(50));
      while (!isOver);
    };
    const [answers] = await Promise.all([
      Promise.all(times(requests, () => post(server.url, key, body))).finally(() => (isOver = true)),
      meanwhile(async () => {
        peak = Math.max(peak, await server.memory());
      }),
      meanwhile(async () => {
        const start = Date.now();
        await neighbour.create({ text: "served" });
        slowest = Math.max(slowest, Date.now() - start);
        served++;
      }),
    ]);
    const groups = Map.groupBy(answers, (answer) => answer);
    const tally = [...groups].map(([answer, { length }]) => `${length} × ${answer}`).join(", ");
    const isOrderly = answers.every((answer) => ["201", "429", "503"].includes(answer));
    assert.ok(isOrderly, `A burst got ${tally}`);
    assert.ok(peak - atRest < MAX_GROWTH_MB, `Memory grew from ${atRest} MB to ${peak} MB`);
    created += groups.get("201")?.length ?? 0;
    assert.equal(await server.client(key).collection("note").count(), created, "The notes are not those acknowledged");
    yield `${requests} writes of ${bytes} bytes at once: ${tally}; another tenant served ${served} times, ` +
      `at worst in ${slowest} ms; memory ${before} MB before, ${peak} MB at its peak`;
  }
}
