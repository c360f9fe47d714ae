import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { DatabaseSync, type SQLInputValue } from "node:sqlite";
import { setTimeout } from "node:timers/promises";
import { order } from "../data/orders.ts";
import type { Run } from "../harness/run.ts";

const START_MS = 120_000;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Runs a server in Node on the `HOST` and `PORT` that it is given, and gives its URL once it answers. */
export async function launch(run: Run, cwd: string, args: string[], env: Record<string, string>): Promise<string> {
  const port = await freePort();
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...env, NODE_ENV: "production", HOST: "127.0.0.1", PORT: `${port}` },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const stop = (): boolean => child.kill("SIGKILL");
  process.once("exit", stop);
  run.afterRun(stop);
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => (output = `${output}${chunk}`.slice(-1500)));

  const url = `http://127.0.0.1:${port}`;
  const end = performance.now() + START_MS;
  while (child.exitCode === null && child.signalCode === null && performance.now() < end) {
    if (await fetch(url, { redirect: "manual" }).catch(() => undefined)) return url;
    await setTimeout(200);
  }
  stop();
  throw new Error(`It did not start.\n${output}`);
}

/** Puts a database in WAL mode, which stays with the file. */
export function useWal(file: string): void {
  using database = new DatabaseSync(file);
  database.exec("PRAGMA journal_mode = WAL");
}

/** Fills a peer's `orders` table in one transaction. */
export function insertOrders(file: string, rows: number): void {
  using database = new DatabaseSync(file, { timeout: 10_000 });
  const insert = database.prepare(`INSERT INTO orders (id, ${Object.keys(order(0))}) VALUES (?, ?, ?, ?, ?, ?, ?)`);
  database.exec("BEGIN");
  for (let n = 0; n < rows; n++) insert.run(n + 1, ...(Object.values(order(n)) as SQLInputValue[]));
  database.exec("COMMIT; PRAGMA wal_checkpoint(TRUNCATE)");
}
