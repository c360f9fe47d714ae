// The rate of single, durable enqueues into ProxyFetchDO, with few and with many requests waiting.
//   npx node bench/proxy-fetch.ts [--rows 100000] [--rounds 5] [--seconds 3] [--connections 32]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { readWorkerConfig, startWorker } from "../apps/cli/src/index.ts";
import { runLoad, type Turn } from "./load.ts";
import { readOptions } from "./options.ts";
import { TABLE_HEAD, tableRow } from "./report.ts";
import { send } from "./send.ts";
import type { HttpRequest } from "./types.ts";

const SEED_BATCH = 1000;

const post = (name: string, seed?: number): HttpRequest => ({ method: "POST", path: "/", body: { name, seed } });

const options = readOptions(process.argv.slice(2));
const data = mkdtempSync(join(tmpdir(), "quarters-bench-"));
process.once("exit", () => rmSync(data, { recursive: true, force: true, maxRetries: 5 }));

const main = join(data, "proxy-fetch.js");
const entryPoints = [join(import.meta.dirname, "floor/proxy-fetch-worker.ts")];
await build({ entryPoints, outfile: main, format: "esm", bundle: true, external: ["cloudflare:*"] });
const { compatibility_date } = readWorkerConfig();
const durable_objects = { bindings: [{ name: "QUEUE", class_name: "BenchQueue" }] };
const { url, stop } = await startWorker({ data, config: { main, compatibility_date, durable_objects } });
try {
  const endpoint = { url, headers: {} };
  const queues = [100, options.rows].map((size, n) => ({ size, name: `queue-${n}`, turns: [] as Turn[] }));
  const turn = (name: string): Promise<Turn> => runLoad(endpoint, { ...options, request: () => post(name) });
  for (const { size, name } of queues) {
    for (let left = size; left > 0; left -= SEED_BATCH) await send(endpoint, post(name, Math.min(left, SEED_BATCH)));
    // A turn to warm up, which is not counted.
    await turn(name);
  }
  for (let round = 0; round < options.rounds; round++) {
    for (const { name, turns } of round % 2 ? queues.toReversed() : queues) turns.push(await turn(name));
  }
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n\n${TABLE_HEAD}`);
  for (const { size, turns } of queues) console.log(tableRow("enqueue", `${size} waiting`, turns, []));
} finally {
  await stop();
}
