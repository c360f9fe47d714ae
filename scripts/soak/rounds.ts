import { setTimeout as sleep } from "node:timers/promises";
import { QuartersError } from "../../packages/sdk/src/index.ts";
import { seeded } from "./random.ts";
import type { Server } from "./server.ts";
import type { Workload } from "./workload.ts";
import { imports } from "./workloads/imports.ts";
import { migrations } from "./workloads/migrations.ts";
import { restores } from "./workloads/restores.ts";
import { rollouts } from "./workloads/rollouts.ts";
import { transfers } from "./workloads/transfers.ts";

const WORKLOADS = { transfers, migrations, imports, restores, rollouts };
const SHORTEST_LIFE = 200;
const MAX_LIFE = 3000;

/** Runs all workloads at once, kills the server under them, restarts it and checks them. Gives the lines to print. */
export async function* killRounds(server: Server, rounds: number, seed: number): AsyncGenerator<string> {
  const workloads = new Map<string, Workload>();
  for (const [name, prepare] of Object.entries(WORKLOADS)) {
    workloads.set(name, await prepare(server, seeded(seed, name)));
  }
  const random = seeded(seed, "kills");
  for (let round = 1; round <= rounds; round++) {
    const life = SHORTEST_LIFE + random(MAX_LIFE - SHORTEST_LIFE);
    const cutOff: string[] = [];
    let isKilled = false;
    async function work([name, workload]: [string, Workload]): Promise<void> {
      try {
        while (!isKilled) await workload.step();
      } catch (error) {
        if (!(isKilled && error instanceof QuartersError && error.code === "network")) throw error;
        cutOff.push(name);
      }
    }
    async function crash(): Promise<void> {
      await sleep(life);
      isKilled = true;
      await server.kill();
      await server.start();
    }
    await Promise.all([crash(), ...[...workloads].map(work)]);
    for (const workload of workloads.values()) await workload.check();
    yield `round ${round}: killed after ${life} ms, cutting off ${cutOff.sort().join(", ") || "nothing"}; all is whole`;
  }
  for (const [name, workload] of workloads) yield `${name}: ${await workload.finish()}`;
}
