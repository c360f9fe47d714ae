import { availableParallelism, constants, cpus } from "node:os";
import { readOptions } from "./harness/options.ts";
import { messageOf, whole } from "./harness/report.ts";
import { type Part, runParts } from "./harness/run.ts";
import { baseline } from "./parts/baseline.ts";
import { bulkImport } from "./parts/bulk-import.ts";
import { cold } from "./parts/cold.ts";
import { coordination } from "./parts/coordination.ts";
import { hook } from "./parts/hook.ts";
import { memory } from "./parts/memory.ts";
import { proxyFetch } from "./parts/proxy-fetch.ts";
import { queries } from "./parts/queries.ts";
import { realtime } from "./parts/realtime.ts";
import { rest } from "./parts/rest.ts";
import { rollouts } from "./parts/rollouts.ts";
import { scale } from "./parts/scale.ts";
import { schemaChanges } from "./parts/schema-changes.ts";
import { sdk } from "./parts/sdk.ts";
import { tenants } from "./parts/tenants.ts";

/** In the order of running. `schema-changes` alters the tenants of `scale`, so it must follow it. */
const PARTS: Record<string, Part> = {
  rest,
  sdk,
  import: bulkImport,
  cold,
  tenants,
  scale,
  "schema-changes": schemaChanges,
  queries,
  hook,
  realtime,
  rollouts,
  memory,
  "proxy-fetch": proxyFetch,
  coordination,
  baseline,
};

// Only an orderly exit deletes the data, which runs to gigabytes.
for (const signal of ["SIGINT", "SIGTERM"] as const) {
  process.once(signal, () => process.exit(128 + constants.signals[signal]));
}
process.once("disconnect", () => process.exit(1));
process.channel?.unref();

try {
  const options = readOptions(process.argv.slice(2), Object.keys(PARTS));
  const { rows, connections, rounds, seconds } = options;
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  console.log(`${whole(rows)} rows, ${connections} connections, ${rounds} rounds of ${seconds} s`);
  const failed = await runParts(PARTS, options);
  if (failed.length > 0) throw new Error(`\nFailed: ${failed.join(", ")}`);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
