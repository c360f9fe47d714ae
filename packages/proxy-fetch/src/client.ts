import { ulid } from "ulid";
import { namespaceOf } from "./callback.ts";
import { MAX_BODY_BYTES } from "./limits.ts";
import type { ProxyFetchDO } from "./proxy-fetch-do.ts";
import { readBody } from "./read-body.ts";
import type { ProxyFetchOptions, ProxyFetchRequest, ProxyFetchResponse } from "./types.ts";

/** The request's options, and where to queue it. */
export interface ProxyFetchClientOptions extends ProxyFetchOptions {
  /** The binding of `ProxyFetchDO`. By default `PROXY_FETCH_DO`. */
  proxyBinding?: string;
  /** The name of the queue's object. By default `proxy-fetch-global`. */
  instance?: string;
  lane?: string;
  meta?: unknown;
}

async function encodeRequest(input: string | URL | Request): Promise<ProxyFetchRequest> {
  if (!(input instanceof Request)) return { url: String(input) };
  const { url, method, headers, body } = input;
  const { bytes, truncated } = await readBody(body, MAX_BODY_BYTES);
  if (truncated) throw new RangeError(`request.body is larger than ${MAX_BODY_BYTES} bytes`);
  return { url, method, headers: [...headers], body: body ? bytes : undefined };
}

/**
 * Queues a request from inside a Durable Object, and returns its id once it is stored. `bindingName` is the caller's
 * own
 * binding, and `handlerName` its method that receives the outcome. Without a handler, the outcome is dropped.
 *
 * @example
 * const reqId = await proxyFetchDO(this, "https://example.com/rates", "SHOP", "onRates", { timeout: 10_000 });
 */
export async function proxyFetchDO(
  caller: object,
  urlOrRequest: string | URL | Request,
  bindingName: string,
  handlerName?: string,
  clientOptions: ProxyFetchClientOptions = {},
): Promise<string> {
  // Both fields are protected, so no parameter type can ask for them.
  const { ctx, env } = caller as { ctx?: DurableObjectState; env?: unknown };
  if (!ctx?.id || !env) throw new TypeError("The first argument of proxyFetchDO must be a Durable Object");
  if (handlerName !== undefined && typeof Reflect.get(Object.getPrototypeOf(caller), handlerName) !== "function") {
    throw new TypeError(`The calling object's class has no method named ${handlerName}`);
  }
  const { proxyBinding = "PROXY_FETCH_DO", instance = "proxy-fetch-global", lane, meta, ...options } = clientOptions;
  const queue = namespaceOf(env, proxyBinding).getByName(instance) as unknown as Pick<ProxyFetchDO, "enqueue">;
  const reqId = ulid();
  const callback = handlerName
    ? { binding: bindingName, objectId: ctx.id.toString(), handler: handlerName }
    : undefined;
  await queue.enqueue({ reqId, request: await encodeRequest(urlOrRequest), callback, options, lane, meta });
  return reqId;
}

/**
 * Converts the response that a handler received into a `Response`.
 *
 * @example
 * async onRates({ response }: ProxyFetchHandlerItem) {
 *   if (response) this.rates = await decodeResponse(response).json();
 * }
 */
export function decodeResponse(response: ProxyFetchResponse | undefined): Response {
  if (!response) throw new TypeError("There is no response to decode: the request ended in an error");
  const { body, ...init } = response;
  // A 204 or 304 may not have even an empty body.
  return new Response(body.byteLength ? body : null, init);
}
