import { runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { expect, onTestFinished, vi } from "vitest";
import { BASE_URL, type TestTenant, workerFetch } from "../kit.ts";

export const until = <Value>(check: () => Value | Promise<Value>) =>
  vi.waitFor(check, { timeout: 40_000, interval: 20 });

type Stub = DurableObjectStub<any>;

export const inside = <Value>(stub: Stub, look: (state: DurableObjectState) => Value | Promise<Value>) =>
  runInDurableObject(stub, (_object, state) => look(state));

/** Ends an object in the middle of whatever it does. */
export const crash = (stub: Stub) => inside(stub, (state) => state.abort("crash")).catch(() => {});

export const alarmOf = (stub: Stub) => inside(stub, ({ storage }) => storage.getAlarm());

/** The other objects that a tenant owns. */
export async function objectsOf(tenant: TestTenant) {
  const name = `${tenant.id}/main/${await tenant.object().epoch()}`;
  return {
    locks: () => env.LOCK.getByName(name),
    proxy: () => env.PROXY_FETCH.getByName(name),
    alarms: () => env.ALARM.getByName(name),
  };
}

export interface Received {
  headers: Record<string, string>;
  text: string;
  body: any;
  at: number;
}

/** Stands in for the network. An endpoint answers with its `status`, and `accepted` holds what got a 2xx. */
export function receivers() {
  const endpoints = new Map<string, (request: Request) => Promise<Response>>();
  const stub = vi.spyOn(globalThis, "fetch").mockImplementation(async (input, init) => {
    const request = new Request(input, init);
    return endpoints.get(request.url)?.(request) ?? new Response(null, { status: 404 });
  });
  onTestFinished(() => stub.mockRestore());
  return async function listen(tenant: TestTenant, options: object = {}) {
    const url = `https://${crypto.randomUUID()}.example.com/hook`;
    const { id, secret } = await tenant.admin.post("/admin/webhooks", { url, ...options });
    const path = `/admin/webhooks/${id}`;
    const endpoint = {
      id,
      url,
      secret,
      path,
      status: 200,
      onRequest: undefined as ((request: Received) => unknown) | undefined,
      attempts: [] as Received[],
      accepted: [] as Received[],
      log: async (query = "") => (await tenant.admin.get(`${path}/deliveries${query}`)).data,
      /** The bodies of the messages that have arrived, without repeats, once there are this many. */
      arrived: (count: number) =>
        until(() => {
          const bodies = new Map(endpoint.accepted.map(({ headers, body }) => [headers["webhook-id"], body]));
          expect(bodies.size).toBe(count);
          return [...bodies.values()];
        }),
    };
    endpoints.set(url, async (request) => {
      const text = await request.text();
      const received = { headers: Object.fromEntries(request.headers), text, body: JSON.parse(text), at: Date.now() };
      endpoint.attempts.push(received);
      await endpoint.onRequest?.(received);
      if (endpoint.status < 300) endpoint.accepted.push(received);
      return new Response("answer", { status: endpoint.status });
    });
    return endpoint;
  };
}

/** An admin's socket. With a collection, it is subscribed to that. */
export async function openSocket(tenant: TestTenant, collection?: string) {
  const url = `${BASE_URL}/realtime?token=${await tenant.token()}`;
  const socket = (await workerFetch(url, { headers: { upgrade: "websocket" } })).webSocket as WebSocket;
  const frames: any[] = [];
  socket.accept();
  socket.addEventListener("message", ({ data }) => void frames.push(JSON.parse(data as string)));
  if (collection) {
    socket.send(JSON.stringify({ type: "subscribe", id: "s", collection }));
    await until(() => expect(frames).toMatchObject([{ type: "subscribed" }]));
  }
  return { socket, frames };
}
