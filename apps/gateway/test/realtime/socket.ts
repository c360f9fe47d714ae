import { expect, onTestFinished, vi } from "vitest";
import { BASE_URL, type Caller, workerFetch } from "../kit.ts";

export const PATIENCE = { timeout: 20_000, interval: 2 };

/** Asks for a socket, and gives the answer whatever it is. */
export const upgrade = (headers: Record<string, string> = {}, query = "") =>
  workerFetch(`${BASE_URL}/realtime${query}`, { headers: { upgrade: "websocket", ...headers } });

/**
 * A socket through the whole Worker, which is closed when the test ends.
 *
 * @example
 * const socket = await connect(tenant.admin);
 * await socket.subscribe("notes");
 * await tenant.admin.post("/data/notes", { id: "a" });
 * expect(await socket.events()).toEqual(["create a"]);
 */
export async function connect({ credential }: Caller, { query = "", headers = {} } = {}) {
  const response = await upgrade({ "sec-websocket-protocol": `quarters, token.${credential}`, ...headers }, query);
  const raw = response.webSocket;
  if (!raw) throw new Error(`The upgrade answered ${response.status}: ${await response.text()}`);
  const frames: any[] = [];
  let code: number | undefined;
  raw.addEventListener("message", ({ data }) => void frames.push(data === "pong" ? data : JSON.parse(data)));
  raw.addEventListener("close", (event) => {
    code = event.code;
  });
  raw.accept();
  const close = () => {
    if (raw.readyState === WebSocket.OPEN) raw.close(1000);
  };
  onTestFinished(close);

  const send = (frame: unknown) => raw.send(JSON.stringify(frame));
  async function next() {
    await vi.waitUntil(() => frames.length > 0 || code !== undefined, PATIENCE);
    expect(frames.length, `The socket closed with ${code}`).toBeGreaterThan(0);
    return frames.shift();
  }
  /** Every frame not yet taken. An answer to a frame of our own marks the end, so an empty list proves silence. */
  async function drain() {
    send({ type: "call", id: "drain", operations: [] });
    const taken: any[] = [];
    for (let frame = await next(); frame.id !== "drain"; frame = await next()) taken.push(frame);
    return taken;
  }
  async function ask(frame: unknown) {
    send(frame);
    return next();
  }
  return {
    raw,
    frames,
    send,
    next,
    ask,
    drain,
    close,
    /** As `drain`, in short: `"create a"` for a change, and the type for another frame. */
    events: async () => (await drain()).map(({ type, event, recordId }) => (event ? `${event} ${recordId}` : type)),
    /** The close code, once there is one. */
    closed: () => vi.waitUntil(() => code, PATIENCE),
    async subscribe(collection: string, rest: object = {}) {
      const frame = await ask({ type: "subscribe", id: collection, collection, ...rest });
      expect(frame, JSON.stringify(frame)).toMatchObject({ type: "subscribed" });
      return frame.seq as number;
    },
    /** Joins, takes the first presence frame, and gives the client's id. */
    async join(channel: string, state?: unknown) {
      const frame = await ask({ type: "join", id: channel, channel, state });
      expect(frame, JSON.stringify(frame)).toMatchObject({ type: "joined" });
      expect(await next()).toMatchObject({ type: "presence" });
      return frame.clientId as string;
    },
  };
}

export type Socket = Awaited<ReturnType<typeof connect>>;

/** A socket that has subscribed to one collection. */
export async function subscriber(who: Caller, collection: string, rest: object = {}) {
  const socket = await connect(who);
  await socket.subscribe(collection, rest);
  return socket;
}
