// The rates of schedule and lock operations, with 100 and with 100,000 entries waiting. It needs no build.
//   npx node bench/coordination.ts [--rows 100000] [--rounds 5] [--seconds 3] [--connections 32]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { readWorkerConfig, startWorker } from "../apps/cli/src/index.ts";
import { runLoad, type Turn } from "./load.ts";
import { type Options, readOptions } from "./options.ts";
import { TABLE_HEAD, tableRow } from "./report.ts";
import { send } from "./send.ts";
import type { Endpoint } from "./types.ts";

const WORK = ["schedule-cancel", "get-schedule", "acquire-release", "hand-over", "is-locked"];
const FEW = 100;

async function compare(endpoint: Endpoint, work: string, options: Options): Promise<void> {
  const turn = (size: number): Promise<Turn> =>
    runLoad(endpoint, { ...options, request: (n) => ({ method: "GET", path: `/${work}/${size}/${n}` }) });
  const results = [FEW, options.rows].map((size) => ({ size, turns: [] as Turn[] }));
  // A turn to warm up, which is not counted.
  await turn(FEW);
  for (let round = 0; round < options.rounds; round++) {
    for (const { size, turns } of round % 2 ? results.toReversed() : results) turns.push(await turn(size));
  }
  for (const { size, turns } of results) {
    console.log(tableRow(work, size.toLocaleString("en-US"), turns, results[0]?.turns ?? []));
  }
}

async function run(data: string, options: Options): Promise<void> {
  const main = join(data, "coordination.js");
  const entryPoints = [join(import.meta.dirname, "floor/coordination.ts")];
  await build({ entryPoints, outfile: main, format: "esm", bundle: true, external: ["cloudflare:*"] });
  const bindings = [
    { name: "ALARMS", class_name: "BenchAlarms" },
    { name: "LOCKS", class_name: "BenchLocks" },
  ];
  const { compatibility_date } = readWorkerConfig();
  const config = { main, compatibility_date, compatibility_flags: [], durable_objects: { bindings } };
  const { url, stop } = await startWorker({ data, config });
  const endpoint = { url, headers: {} };
  try {
    for (const size of [FEW, options.rows]) {
      for (let n = 0; n < size; n += 1000) await send(endpoint, { method: "POST", path: `/fill/${size}/${n}` });
    }
    console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n`);
    console.log(TABLE_HEAD.replace("Server ", "Waiting").replace("Of floor", `Of ${FEW}  `));
    for (const work of WORK) await compare(endpoint, work, options);
  } finally {
    await stop();
  }
}

const scratch = mkdtempSync(join(tmpdir(), "quarters-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
try {
  await run(scratch, readOptions(process.argv.slice(2)));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
