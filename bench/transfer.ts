// An import's rate beside a bare object's bulk insert, and the memory that import, export and backup take.
//   npm run build && npx node bench/transfer.ts [--rows 100000] [--rounds 5]
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { type Server, startServer } from "../apps/cli/src/index.ts";
import { order, SCHEMA, seedBatches } from "./dataset.ts";
import { type Options, readOptions } from "./options.ts";
import { send } from "./send.ts";
import { floor } from "./targets/floor.ts";
import type { Endpoint } from "./types.ts";

const MB = 1024 * 1024;
/** V8 collects late where memory is plentiful. Held to half of Cloudflare's 128 MB, a heap that grows fails the run. */
const HEAP_FLAGS = "--max-old-space-size=48 --max-semi-space-size=4";

const scratch = mkdtempSync(join(tmpdir(), "quarters-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

async function newTenant({ url, systemKey }: Server, id: string): Promise<Endpoint> {
  const request = { method: "POST", path: "/system/tenants", body: { id } } as const;
  const { keys } = await send<{ keys: { secret: string } }>({ url, headers: { "x-api-key": systemKey } }, request);
  const admin = { url, headers: { "x-api-key": keys.secret } };
  await send(admin, { method: "PUT", path: "/admin/schema", body: SCHEMA });
  return admin;
}

function csvOf(records: object[]): Buffer {
  return Buffer.from([Object.keys(records[0] ?? {}), ...records.map(Object.values)].join("\n"));
}

async function post({ url, headers }: Endpoint, path: string, body: Buffer): Promise<{ imported?: number }> {
  const response = await fetch(url + path, {
    method: "POST",
    headers: { ...headers, "content-type": "text/csv" },
    body,
  });
  if (!response.ok) throw new Error(`${path} answered ${await response.text()}`);
  return (await response.json()) as { imported?: number };
}

async function importAll(admin: Endpoint, csv: Buffer, rows: number): Promise<void> {
  const { imported } = await post(admin, "/data/orders/_import", csv);
  if (imported !== rows) throw new Error(`${imported} of ${rows} rows were imported`);
}

async function rate(rows: number, work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round((1000 * rows) / (performance.now() - start));
}

async function speed({ rows, rounds }: Options): Promise<void> {
  const batches = [...seedBatches(rows)];
  const [csv, bodies] = [csvOf(batches.flat()), batches.map((batch) => Buffer.from(JSON.stringify(batch)))];
  const server = await startServer({ data: join(scratch, "speed") });
  try {
    console.log("| Round | Floor, rows/s | Import, rows/s | Of floor |\n|---|---|---|---|");
    for (let round = 1; round <= rounds; round++) {
      const bare = await floor.start(join(scratch, `floor-${round}`));
      const endpoint = await bare.seed(0);
      const least = await rate(rows, async () => {
        for (const body of bodies) await post(endpoint, "/seed", body);
      }).finally(bare.stop);
      const admin = await newTenant(server, `round-${round}`);
      const ours = await rate(rows, () => importAll(admin, csv, rows));
      console.log(`| ${round} | ${least} | ${ours} | ${(ours / least).toFixed(2)} |`);
    }
  } finally {
    await server.stop();
  }
}

/** The resident memory of the workerd that this process started, in MB. */
async function resident(): Promise<number> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "ppid=,rss=,comm="]);
  const own = stdout.split("\n").map((line) => line.trim().split(/\s+/));
  const [, kilobytes] =
    own.find(([parent, , name]) => Number(parent) === process.pid && name?.endsWith("workerd")) ?? [];
  return Math.round(Number(kilobytes) / 1024);
}

async function peak(work: Promise<unknown>): Promise<number> {
  let [most, isDone] = [0, false];
  const watch = async (): Promise<void> => {
    for (; !isDone; await setTimeout(50)) most = Math.max(most, await resident());
  };
  await Promise.all([watch(), work.finally(() => (isDone = true))]);
  return most;
}

async function exportAll({ url, headers }: Endpoint, least: number): Promise<void> {
  let bytes = 0;
  const response = await fetch(`${url}/data/orders/_export?format=csv`, { headers });
  for await (const chunk of response.body ?? []) bytes += chunk.byteLength;
  if (bytes < least) throw new Error(`The export had only ${bytes} bytes`);
}

async function memory(megabytes: number): Promise<void> {
  const rows = Math.floor((megabytes * MB) / 460);
  const csv = csvOf(Array.from({ length: rows }, (_, n) => ({ ...order(n), note: `${n}`.padEnd(400, ".") })));
  const server = await startServer({ data: join(scratch, `memory-${megabytes}`) });
  try {
    const admin = await newTenant(server, "memory");
    const figures = [
      await resident(),
      await peak(importAll(admin, csv, rows)),
      await peak(exportAll(admin, csv.length)),
      await peak(send(admin, { method: "POST", path: "/admin/backups" })),
    ];
    console.log(`| ${Math.round(csv.length / MB)} | ${figures.join(" | ")} |`);
  } finally {
    await server.stop();
  }
}

try {
  const options = readOptions(process.argv.slice(2));
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n`);
  await speed(options);
  process.env.MINIFLARE_WORKERD_V8_FLAGS = HEAP_FLAGS;
  console.log(
    "\nThe server's peak memory, in MB\n\n| File | At rest | Import | Export | Backup |\n|---|---|---|---|---|",
  );
  for (const megabytes of [10, 100]) await memory(megabytes);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
