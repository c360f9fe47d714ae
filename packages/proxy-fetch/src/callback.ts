import type { Parcel } from "./message.ts";
import type { ProxyFetchHandlerItem, ProxyFetchQueueMessage, ProxyFetchResponse } from "./types.ts";

/** How a request ended, as it is stored until the handler has taken it. */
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

export async function callHandler(env: unknown, message: ProxyFetchQueueMessage, parcel: Parcel): Promise<void> {
  const { reqId, meta, callback } = message;
  if (!callback || !parcel.outcome) return;
  const { response, error, retryCount, duration }: Outcome = JSON.parse(parcel.outcome);
  const item: ProxyFetchHandlerItem = { reqId, retryCount, duration, meta };
  if (response)
    item.response = { ...response, body: parcel.body instanceof Uint8Array ? parcel.body : new Uint8Array() };
  if (error) item.error = Object.assign(new Error(error.message), { name: error.name });
  const namespace = namespaceOf(env, callback.binding);
  // A stub that has failed stays broken, so each call gets a new one.
  const stub = namespace.get(namespace.idFromString(callback.objectId)) as unknown as Handlers;
  await stub[callback.handler]?.(item);
}
