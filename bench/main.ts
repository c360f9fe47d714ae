import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { runLoad, type Turn } from "./load.ts";
import { type Options, readOptions } from "./options.ts";
import { TABLE_HEAD, tableRow } from "./report.ts";
import { CATALOG_SCENARIOS } from "./scenarios/index.ts";
import { send } from "./send.ts";
import { floor } from "./targets/floor.ts";
import { quarters } from "./targets/quarters.ts";
import type { Endpoint, RunningTarget, Scenario } from "./types.ts";

/** The floor comes first: the others are compared with it. */
const TARGETS = [floor, quarters];

interface Contender {
  name: string;
  endpoint: Endpoint;
}

async function compare(scenario: Scenario, contenders: Contender[], options: Options): Promise<void> {
  const load = { ...options, request: (n: number) => scenario.request(n, options.rows) };
  for (const { name, endpoint } of contenders) {
    const answer = await send<Record<string, unknown>>(endpoint, load.request(0));
    if (!scenario.check(answer)) throw new Error(`${name} answered ${scenario.name} with ${JSON.stringify(answer)}`);
    // A turn to warm up, which is not counted.
    await runLoad(endpoint, load);
  }
  const results = contenders.map((contender) => ({ ...contender, turns: [] as Turn[] }));
  for (let round = 0; round < options.rounds; round++) {
    // The order alternates, so that a machine that is speeding up or slowing down favours nobody.
    for (const { endpoint, turns } of round % 2 ? results.toReversed() : results) {
      turns.push(await runLoad(endpoint, load));
    }
  }
  const floorTurns = results.find(({ name }) => name === floor.name)?.turns ?? [];
  for (const { name, turns } of results) console.log(tableRow(scenario.name, name, turns, floorTurns));
}

const scratch = mkdtempSync(join(tmpdir(), "quarters-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
process.once("disconnect", () => process.exit(1));
process.channel?.unref();

const running: RunningTarget[] = [];
try {
  const options = readOptions(process.argv.slice(2));
  const { rows, connections, rounds, seconds } = options;
  const contenders: Contender[] = [];
  const catalogs: Contender[] = [];
  const usesCatalog = (scenario: Scenario): boolean => CATALOG_SCENARIOS.includes(scenario);
  for (const { name, start } of TARGETS) {
    console.error(`Seeding ${name}…`);
    const target = await start(join(scratch, name));
    running.push(target);
    contenders.push({ name, endpoint: await target.seed(rows) });
    if (target.seedCatalog && options.scenarios.some(usesCatalog)) {
      catalogs.push({ name, endpoint: await target.seedCatalog(rows) });
    }
  }
  console.log(`\n${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  console.log(`${rows} rows, ${connections} connections, ${rounds} rounds of ${seconds} s\n\n${TABLE_HEAD}`);
  for (const scenario of options.scenarios) {
    await compare(scenario, usesCatalog(scenario) ? catalogs : contenders, options);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  for (const target of running) await target.stop();
}
