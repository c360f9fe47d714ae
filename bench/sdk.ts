// Compares concurrent SDK calls, which share requests, with the same calls as single REST requests.
//   npm run build && npx node bench/sdk.ts [--rows n] [--rounds n] [--seconds n] [--connections n] [read|create]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "../packages/sdk/src/index.ts";
import { runLoad, type Turn } from "./load.ts";
import { type Options, readOptions } from "./options.ts";
import { TABLE_HEAD, tableRow } from "./report.ts";
import { SDK_SCENARIOS, type SdkScenario } from "./scenarios/sdk.ts";
import { quarters } from "./targets/quarters.ts";
import type { Endpoint } from "./types.ts";

/** Keeps as many callers busy on one client as `runLoad` keeps connections. */
async function runCallers(
  endpoint: Endpoint,
  scenario: SdkScenario,
  options: Options,
  autoBatch: boolean,
): Promise<Turn> {
  const token = endpoint.headers.authorization?.slice("Bearer ".length);
  const orders = createClient({ baseUrl: endpoint.url, token, autoBatch, retry: false }).collection("orders");
  const latencies: number[] = [];
  const [cpuBefore, start] = [process.cpuUsage(), performance.now()];
  let sent = 0;
  const caller = async (): Promise<void> => {
    for (let at = start; at - start < options.seconds * 1000; at = performance.now()) {
      const n = sent++;
      const answer = await scenario.call(orders, n, options.rows);
      if (n === 0 && !scenario.rest.check(answer)) throw new Error(`The SDK answered with ${JSON.stringify(answer)}`);
      latencies.push(performance.now() - at);
    }
  };
  await Promise.all(Array.from({ length: options.connections }, caller));
  const elapsed = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(cpuBefore);
  return { perSecond: latencies.length / elapsed, latencies, generatorCpu: (user + system) / 1e6 / elapsed };
}

async function compare(endpoint: Endpoint, scenario: SdkScenario, options: Options): Promise<void> {
  const request = (n: number) => scenario.rest.request(n, options.rows);
  const rest = { name: "REST, bare", run: () => runLoad(endpoint, { ...options, request }), turns: [] as Turn[] };
  const ways = [
    rest,
    { name: "SDK, one by one", run: () => runCallers(endpoint, scenario, options, false), turns: [] },
    { name: "SDK", run: () => runCallers(endpoint, scenario, options, true), turns: [] },
  ];
  // A turn to warm up, which is not counted.
  for (const { run } of ways) await run();
  for (let round = 0; round < options.rounds; round++) {
    for (const { run, turns } of round % 2 ? ways.toReversed() : ways) turns.push(await run());
  }
  for (const { name, turns } of ways) console.log(tableRow(scenario.rest.name, name, turns, rest.turns));
}

const scratch = mkdtempSync(join(tmpdir(), "quarters-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
const options = readOptions(["--connections", "64", ...process.argv.slice(2)]);
const target = await quarters.start(scratch);
try {
  const endpoint = await target.seed(options.rows);
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  console.log(`${options.rows} rows, ${options.connections} callers, ${options.rounds} rounds of ${options.seconds} s`);
  console.log(`\n${TABLE_HEAD.replace("Requests/s", "Calls/s   ").replace("Of floor", "Of REST ")}`);
  for (const scenario of SDK_SCENARIOS) {
    if (options.scenarios.includes(scenario.rest)) await compare(endpoint, scenario, options);
  }
} finally {
  await target.stop();
}
