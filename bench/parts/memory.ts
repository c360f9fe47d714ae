import { execFile } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { startServer } from "../../apps/cli/src/index.ts";
import { csvOf, order, SCHEMA } from "../data/orders.ts";
import { table } from "../harness/report.ts";
import type { Run } from "../harness/run.ts";
import { send } from "../harness/send.ts";
import type { Endpoint } from "../harness/types.ts";
import { importCsv, newTenant } from "../servers/quarters.ts";

const MB = 1024 * 1024;
/** V8 collects late where memory is plentiful. Held to half of Cloudflare's 128 MB, a heap that grows fails the run. */
const HEAP_FLAGS = "--max-old-space-size=48 --max-semi-space-size=4";

/** The resident memory in MB of each workerd that this process started, by process id. */
async function workerds(): Promise<Map<string, number>> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "ppid=,pid=,rss=,comm="]);
  const all = stdout.split("\n").map((line) => line.trim().split(/\s+/));
  const own = all.filter(([parent, , , name]) => Number(parent) === process.pid && name?.endsWith("workerd"));
  return new Map(own.map(([, pid = "", kilobytes]) => [pid, Number(kilobytes) / 1024]));
}

async function peak(resident: () => Promise<number>, work: Promise<unknown>): Promise<number> {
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

async function measure(run: Run, rows: number): Promise<number[]> {
  const csv = csvOf(Array.from({ length: rows }, (_, n) => ({ ...order(n), note: `${n}`.padEnd(400, ".") })));
  const others = await workerds();
  const resident = async (): Promise<number> =>
    [...(await workerds())].find(([pid]) => !others.has(pid))?.[1] ?? Number.NaN;
  process.env.MINIFLARE_WORKERD_V8_FLAGS = HEAP_FLAGS;
  const server = await startServer({ data: run.folder() }).finally(() => delete process.env.MINIFLARE_WORKERD_V8_FLAGS);
  try {
    const { admin } = await newTenant(server, "memory", SCHEMA);
    return [
      csv.length / MB,
      await resident(),
      await peak(resident, importCsv(admin, "orders", csv, rows)),
      await peak(resident, exportAll(admin, csv.length)),
      await peak(resident, send(admin, { method: "POST", path: "/admin/backups" })),
    ];
  } finally {
    await server.stop();
  }
}

/** The server's peak memory in an import, an export and a backup: of 10 MB and 100 MB, or less with fewer rows. */
export async function memory(run: Run): Promise<string> {
  const most = Math.min(Math.floor(run.options.rows * 2.25), 225_000);
  const rows = [await measure(run, Math.floor(most / 10)), await measure(run, most)];
  return table(["File, MB", "At rest, MB", "Import, MB", "Export, MB", "Backup, MB"], rows);
}
