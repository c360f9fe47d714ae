import type { StoredMessage } from "./message.ts";
import type { ProxyFetchHandlerItem, ProxyFetchQueueMessage, ProxyFetchResponse } from "./types.ts";

/** A request's result, stored until the handler has processed it. */
export interface Outcome {
  response?: Omit<ProxyFetchResponse, "body">;
  error?: { name: string; message: string };
  retryCount: number;
  duration: number;
}

type Handlers = Record<string, (item: ProxyFetchHandlerItem) => Promise<unknown>>;

export function namespaceOf(env: unknown, binding: string): DurableObjectNamespace {
  const namespace = (env as Record<string, DurableObjectNamespace | undefined>)[binding];
  if (namespace instanceof Object && "idFromString" in namespace) return namespace;
  throw new TypeError(`There is no Durable Object binding named ${binding}`);
}

export async function callHandler(env: unknown, message: ProxyFetchQueueMessage, stored: StoredMessage): Promise<void> {
  const { reqId, meta, callback } = message;
  if (!callback || !stored.outcome) return;
  const { response, error, retryCount, duration }: Outcome = JSON.parse(stored.outcome);
  const item: ProxyFetchHandlerItem = { reqId, retryCount, duration, meta };
  if (response)
    item.response = { ...response, body: stored.body instanceof Uint8Array ? stored.body : new Uint8Array() };
  if (error) item.error = Object.assign(new Error(error.message), { name: error.name });
  const namespace = namespaceOf(env, callback.binding);
  // A stub that has failed stays broken, so each call gets a new one.
  const stub = namespace.get(namespace.idFromString(callback.objectId)) as unknown as Handlers;
  await stub[callback.handler]?.(item);
}
