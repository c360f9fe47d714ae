// Times schema changes over stored rows. Each is one long request, so it has no rate and no floor to compare with.
//   npm run build && npx node bench/schema-changes.ts [rows…]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { startServer } from "../apps/cli/src/index.ts";
import { orderId, SCHEMA, seedBatches } from "./dataset.ts";
import { SCHEMA_STEPS } from "./scenarios/schema-changes.ts";
import { send } from "./send.ts";
import type { Endpoint } from "./types.ts";

const MOST_ROWS = 10_000_000;

function readSizes(args: string[]): number[] {
  const wrong = args.find((text) => !/^[1-9]\d*$/.test(text) || Number(text) > MOST_ROWS);
  if (wrong !== undefined) throw new Error(`A size must be a whole number from 1 to ${MOST_ROWS}, not "${wrong}".`);
  return args.length > 0 ? args.map(Number) : [100_000, 1_000_000];
}

async function seed(system: Endpoint, id: string, rows: number): Promise<Endpoint> {
  const { keys } = await send<{ keys: { secret: string } }>(system, {
    method: "POST",
    path: "/system/tenants",
    body: { id },
  });
  const admin = { url: system.url, headers: { authorization: `Bearer ${keys.secret}` } };
  await send(admin, { method: "PUT", path: "/admin/schema", body: SCHEMA });
  for (const batch of seedBatches(rows)) {
    const operations = batch.map((data) => ({ op: "create", collection: "orders", data }));
    await send(admin, { method: "POST", path: "/batch", body: { operations } });
  }
  return admin;
}

async function timeSteps(admin: Endpoint, rows: number): Promise<void> {
  for (const { name, schema, check } of SCHEMA_STEPS) {
    const start = performance.now();
    await send(admin, { method: "PUT", path: "/admin/schema", body: schema });
    const elapsed = Math.round(performance.now() - start);
    const record = await send<Record<string, unknown>>(admin, { method: "GET", path: `/data/orders/${orderId(0)}` });
    if (!check(record)) throw new Error(`"${name}" left the record ${JSON.stringify(record)}`);
    console.log(`| ${name} | ${rows.toLocaleString("en-US")} | ${elapsed.toLocaleString("en-US")} |`);
  }
}

async function run(data: string, sizes: number[]): Promise<void> {
  const { url, systemKey, stop } = await startServer({ data });
  const system = { url, headers: { authorization: `Bearer ${systemKey}` } };
  try {
    console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n`);
    console.log("| Change | Rows | ms |\n|---|---|---|");
    for (const [at, rows] of sizes.entries()) await timeSteps(await seed(system, `bench-${at}`, rows), rows);
  } finally {
    await stop();
  }
}

const scratch = mkdtempSync(join(tmpdir(), "quarters-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
try {
  await run(scratch, readSizes(process.argv.slice(2)));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
