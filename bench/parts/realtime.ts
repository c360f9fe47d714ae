import { once } from "node:events";
import { get } from "node:http";
import type { Socket } from "node:net";
import { runCallers } from "../harness/meter.ts";
import type { Run } from "../harness/run.ts";
import { send } from "../harness/send.ts";
import { compare } from "../harness/turns.ts";
import type { Endpoint } from "../harness/types.ts";
import { startBare } from "../servers/floor.ts";
import { newTenant, quarters, userToken } from "../servers/quarters.ts";

const SUBSCRIBERS = 1000;
const SCHEMA = {
  name: "Order",
  fields: { customer: "text", status: "text", quantity: "integer" },
  permissions: { read: ["authenticated"], create: ["authenticated"] },
};

/** A subscribed socket, as bare TCP. A WebSocket client would be slower than the server that it is meant to time. */
async function subscribe(run: Run, url: string): Promise<Socket> {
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
  run.afterPart(() => socket.destroy());
  const frame = JSON.stringify({ type: "subscribe", id: 1, collection: "order", where: { status: "open" } });
  // One text frame of under 126 bytes, with a mask of zeros.
  socket.write(Buffer.concat([Buffer.from([0x81, 0x80 | frame.length, 0, 0, 0, 0]), Buffer.from(frame)]));
  const [answer] = await once(socket, "data");
  if (!answer.includes('"subscribed"')) throw new Error(`A subscription was answered with ${answer}`);
  return socket;
}

/** Connects the subscribers, and gives a function that writes once and waits until each of them has the record. */
async function audience(
  run: Run,
  writer: Endpoint,
  tokenOf: (n: number) => Promise<string>,
): Promise<() => Promise<void>> {
  let [writes, missing, customer] = [0, 0, ""];
  let arrival = Promise.withResolvers<void>();
  for (let n = 0; n < SUBSCRIBERS; n++) {
    const socket = await subscribe(run, `${writer.url}/realtime?token=${await tokenOf(n)}`);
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

/** The rate of writes that each reach 1,000 users with one filter, beside a bare object's broadcast. */
export async function realtime(run: Run): Promise<string> {
  const floor = await startBare(run, "broadcast", { ROOM: "BroadcastDO" });
  run.afterPart(floor.stop);
  const { admin, user } = await newTenant(await run.shared(quarters), "realtime", SCHEMA);
  const writes = {
    floor: await audience(run, floor, async () => ""),
    quarters: await audience(run, user, (n) => userToken(admin, `user-${n}`)),
  };
  const contenders = Object.entries(writes).map(([name, write]) => ({
    name,
    turn: (seconds: number) => runCallers(1, seconds, write),
  }));
  // One write runs the loop over the subscribers 1,000 times, so a few hundred warm it.
  return compare(run.options, [{ name: "fan-out", contenders, warmCalls: 200 }]);
}
