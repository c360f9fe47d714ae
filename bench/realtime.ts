// The rate of writes that each reach 1,000 subscribers, beside a bare object's broadcast. Build first.
//   npx node bench/realtime.ts [--rounds 5] [--seconds 3]
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { get } from "node:http";
import type { Socket } from "node:net";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { type RunningWorker, readWorkerConfig, startServer, startWorker } from "../apps/cli/src/index.ts";
import type { Turn } from "./load.ts";
import { readOptions } from "./options.ts";
import { TABLE_HEAD, tableRow } from "./report.ts";
import { send } from "./send.ts";
import type { Endpoint } from "./types.ts";

const SUBSCRIBERS = 1000;
const SCHEMA = {
  name: "Order",
  fields: { customer: "text", status: "text", quantity: "integer" },
  permissions: { read: ["authenticated"], create: ["authenticated"] },
};

const stops: (() => unknown)[] = [];

/** A subscribed socket, as bare TCP. A WebSocket client would be slower than the server that it is meant to time. */
async function subscribe(url: string): Promise<Socket> {
  const key = Buffer.alloc(16).toString("base64");
  const headers = {
    connection: "upgrade",
    upgrade: "websocket",
    "sec-websocket-key": key,
    "sec-websocket-version": "13",
  };
  const request = get(url, { headers, agent: false });
  request.on("response", ({ statusCode }) => request.destroy(new Error(`An upgrade was answered with ${statusCode}`)));
  const [, socket] = (await once(request, "upgrade")) as [unknown, Socket];
  stops.unshift(() => socket.destroy());
  const frame = JSON.stringify({ type: "subscribe", id: 1, collection: "order", where: { status: "open" } });
  // One text frame of under 126 bytes, with a mask of zeros.
  socket.write(Buffer.concat([Buffer.from([0x81, 0x80 | frame.length, 0, 0, 0, 0]), Buffer.from(frame)]));
  const [answer] = await once(socket, "data");
  if (!answer.includes('"subscribed"')) throw new Error(`A subscription was answered with ${answer}`);
  return socket;
}

/** Connects the subscribers, and gives a function that writes once and waits until each of them has the record. */
async function audience(writer: Endpoint, tokenOf: (n: number) => Promise<string>): Promise<() => Promise<void>> {
  let [writes, missing, customer] = [0, 0, ""];
  let arrival = Promise.withResolvers<void>();
  for (let n = 0; n < SUBSCRIBERS; n++) {
    const socket = await subscribe(`${writer.url}/realtime?token=${await tokenOf(n)}`);
    let unread = "";
    socket.on("data", (chunk: Buffer) => {
      unread += chunk.toString("latin1");
      if (!unread.includes(customer)) return;
      unread = "";
      if (--missing === 0) arrival.resolve();
    });
  }
  return async () => {
    [missing, customer, arrival] = [SUBSCRIBERS, `customer ${++writes}.`, Promise.withResolvers()];
    const silence = setTimeout(() => arrival.reject(new Error(`${missing} subscribers missed a write`)), 30_000);
    const body = { customer, status: "open", quantity: writes };
    const written = send(writer, { method: "POST", path: "/data/order", body });
    await Promise.all([written, arrival.promise]).finally(() => clearTimeout(silence));
  };
}

async function startFloor(data: string): Promise<RunningWorker> {
  const main = join(data, "broadcast.js");
  await build({ entryPoints: [join(import.meta.dirname, "floor/broadcast.ts")], outfile: main, format: "esm" });
  const { compatibility_date, compatibility_flags } = readWorkerConfig();
  const durable_objects = { bindings: [{ name: "ROOM", class_name: "BroadcastDO" }] };
  return startWorker({ data, config: { main, compatibility_date, compatibility_flags, durable_objects } });
}

async function floor(data: string): Promise<() => Promise<void>> {
  const { url, stop } = await startFloor(data);
  stops.push(stop);
  return audience({ url, headers: {} }, async () => "");
}

/** Each subscriber is another user, with the same filter and rights. */
async function quarters(data: string): Promise<() => Promise<void>> {
  const { url, systemKey, stop } = await startServer({ data });
  stops.push(stop);
  const as = (credential: string): Endpoint => ({ url, headers: { authorization: `Bearer ${credential}` } });
  const post = <Answer>(credential: string, path: string, body: unknown): Promise<Answer> =>
    send<Answer>(as(credential), { method: "POST", path, body });
  const { keys } = await post<{ keys: { secret: string } }>(systemKey, "/system/tenants", { id: "bench" });
  await send(as(keys.secret), { method: "PUT", path: "/admin/schema", body: SCHEMA });
  const tokenOf = async (n: number): Promise<string> =>
    (await post<{ access_token: string }>(keys.secret, "/auth/token", { uid: `user-${n}` })).access_token;
  return audience(as(await tokenOf(0)), tokenOf);
}

async function turn(write: () => Promise<void>, seconds: number): Promise<Turn> {
  const [start, cpu, latencies] = [performance.now(), process.cpuUsage(), [] as number[]];
  for (let at = start; at - start < seconds * 1000; at = performance.now()) {
    await write();
    latencies.push(performance.now() - at);
  }
  const elapsed = performance.now() - start;
  const { user, system } = process.cpuUsage(cpu);
  return { perSecond: (latencies.length * 1000) / elapsed, latencies, generatorCpu: (user + system) / 1000 / elapsed };
}

const scratch = mkdtempSync(join(tmpdir(), "quarters-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
try {
  const { rounds, seconds } = readOptions(process.argv.slice(2));
  const results: { name: string; write: () => Promise<void>; turns: Turn[] }[] = [];
  for (const [name, start] of Object.entries({ floor, quarters })) {
    const write = await start(join(scratch, name));
    // A turn to warm up, which is not counted.
    await turn(write, seconds);
    results.push({ name, write, turns: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { write, turns } of round % 2 ? results.toReversed() : results) turns.push(await turn(write, seconds));
  }
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n\n${TABLE_HEAD}`);
  for (const { name, turns } of results) console.log(tableRow("fan-out", name, turns, results[0]?.turns ?? []));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  for (const stop of stops) await stop();
}
