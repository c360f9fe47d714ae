import { runInDurableObject } from "cloudflare:test";
import { env as bindings } from "cloudflare:workers";
import { expect, onTestFinished, vi } from "vitest";
import type { ProxyFetchDO, ProxyFetchHandlerItem, ProxyFetchQueueMessage } from "../src/index.ts";
import { type Caller, handlers } from "./worker.ts";

export const env = bindings as Record<"PROXY_FETCH_DO" | "STRICT", DurableObjectNamespace<ProxyFetchDO>> & {
  CALLER: DurableObjectNamespace<Caller>;
};

export const until = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
export const never = () => new Promise<never>(() => {});
export const status = (code: number, headers = {}) => new Response(null, { status: code, headers });

export interface Sent {
  url: string;
  method: string;
  headers: Record<string, string>;
  body?: string | Uint8Array;
  signal: AbortSignal;
}

/** A fresh queue and caller. `fetch` is a stub, so nothing leaves the test. */
export function setUp(answer: (sent: Sent, n: number) => Response | Promise<Response>, namespace = env.PROXY_FETCH_DO) {
  const name = crypto.randomUUID();
  const sent: Sent[] = [];
  const items: ProxyFetchHandlerItem[] = [];
  vi.stubGlobal("fetch", async (url: string, init: RequestInit) => {
    const headers = Object.fromEntries(new Headers(init.headers));
    const request = { ...init, url, method: init.method ?? "GET", headers } as Sent;
    return answer(request, sent.push(request) - 1);
  });
  const objectId = env.CALLER.idFromName(name).toString();
  const callback = { binding: "CALLER", objectId, handler: "take" };
  const queue = () => namespace.getByName(name);
  const handle = (then: (n: number) => unknown) => handlers.set(objectId, (item) => then(items.push(item) - 1));
  const alarm = () => runInDurableObject(queue(), (_, { storage }) => storage.getAlarm());
  handle(() => {});
  onTestFinished(() =>
    queue()
      .clear()
      .catch(() => {}),
  );
  return {
    name,
    sent,
    items,
    queue,
    handle,
    alarm,
    message: (reqId: string, rest: Partial<ProxyFetchQueueMessage> = {}): ProxyFetchQueueMessage => ({
      reqId,
      request: { url: `https://a.example/${reqId}` },
      callback,
      ...rest,
      options: { retryDelay: 5, ...rest.options },
    }),
    /** Waits for the nth call of the handler. */
    item: (n = 0) => until(() => items[n] ?? Promise.reject(new Error(`No call ${n} of the handler`))),
    idle: (...reqIds: string[]) =>
      until(async () => {
        expect(await queue().inspect(reqIds)).toEqual([]);
        expect(await alarm()).toBeNull();
      }),
  };
}
