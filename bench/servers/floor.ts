import { join } from "node:path";
import { build } from "esbuild";
import { type RunningWorker, readWorkerConfig, startWorker } from "../../apps/cli/src/index.ts";
import { batches, storedOrder } from "../data/orders.ts";
import type { Run } from "../harness/run.ts";
import { send } from "../harness/send.ts";
import type { Endpoint } from "../harness/types.ts";

type Bare = RunningWorker & Endpoint;

/** Serves a Worker of `floor/` with the launcher of `npm start`. `objects` gives each binding's class. */
export async function startBare(run: Run, file: string, objects: Record<string, string>): Promise<Bare> {
  const data = run.folder();
  const main = join(data, "worker.js");
  const entryPoints = [join(import.meta.dirname, `../floor/${file}.ts`)];
  await build({ entryPoints, outfile: main, format: "esm", bundle: true, external: ["cloudflare:*"] });
  const { compatibility_date, compatibility_flags } = readWorkerConfig();
  const bindings = Object.entries(objects).map(([name, class_name]) => ({ name, class_name }));
  const config = { main, compatibility_date, compatibility_flags, durable_objects: { bindings } };
  return { ...(await startWorker({ data, config })), headers: {} };
}

/** The floor, for as long as one part runs. */
export async function startFloor(run: Run): Promise<Endpoint> {
  const floor = await startBare(run, "worker", { FLOOR: "FloorDO" });
  run.afterPart(floor.stop);
  return floor;
}

/** Gives one of the floor's objects its orders, and gives the way to reach it. */
export async function floorTenant({ url }: Endpoint, id: string, rows: number): Promise<Endpoint> {
  const tenant = { url, headers: { "x-tenant": id } };
  for (const body of batches(rows, 1000, storedOrder)) await send(tenant, { method: "POST", path: "/seed", body });
  return tenant;
}
