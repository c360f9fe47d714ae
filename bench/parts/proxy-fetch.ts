import { runLoad } from "../harness/load.ts";
import { whole } from "../harness/report.ts";
import type { Run } from "../harness/run.ts";
import { send } from "../harness/send.ts";
import { compare } from "../harness/turns.ts";
import type { Contender, HttpRequest } from "../harness/types.ts";
import { startBare } from "../servers/floor.ts";

const SEED_BATCH = 1000;

const post = (name: string, seed?: number): HttpRequest => ({ method: "POST", path: "/", body: { name, seed } });

/** The rate of single, durable enqueues into ProxyFetchDO, with few and with many requests waiting. */
export async function proxyFetch(run: Run): Promise<string> {
  const { rows, connections } = run.options;
  const worker = await startBare(run, "proxy-fetch", { QUEUE: "BenchQueue" });
  run.afterPart(worker.stop);
  const contenders: Contender[] = [];
  for (const size of [100, rows]) {
    const name = `${whole(size)} waiting`;
    for (let left = size; left > 0; left -= SEED_BATCH) await send(worker, post(name, Math.min(left, SEED_BATCH)));
    contenders.push({ name, turn: (seconds) => runLoad(worker, { connections, seconds, request: () => post(name) }) });
  }
  // Both sizes run the same few functions in one process.
  return compare(run.options, [{ name: "enqueue", contenders, warmCalls: 1500 }]);
}
