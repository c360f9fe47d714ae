import { join } from "node:path";
import { build } from "esbuild";
import { readWorkerConfig, startWorker } from "../../apps/cli/src/index.ts";
import { seedBatches } from "../dataset.ts";
import { send } from "../send.ts";
import type { Target } from "../types.ts";

export const floor: Target = {
  name: "floor",
  async start(data) {
    const main = join(data, "floor.js");
    await build({ entryPoints: [join(import.meta.dirname, "../floor/worker.ts")], outfile: main, format: "esm" });
    const { compatibility_date, compatibility_flags } = readWorkerConfig();
    const durable_objects = { bindings: [{ name: "FLOOR", class_name: "FloorDO" }] };
    const config = { main, compatibility_date, compatibility_flags, durable_objects };
    const { url, stop } = await startWorker({ data, config });
    return {
      stop,
      async seed(rows) {
        const endpoint = { url, headers: {} };
        for (const body of seedBatches(rows)) await send(endpoint, { method: "POST", path: "/seed", body });
        return endpoint;
      },
    };
  },
};
