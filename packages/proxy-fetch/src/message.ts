import { namespaceOf } from "./callback.ts";
import { MAX_BATCH, MAX_BODY_BYTES, MAX_ENVELOPE_BYTES } from "./limits.ts";
import { readOptions } from "./options.ts";
import type { ProxyFetchCallback, ProxyFetchQueueMessage, ProxyFetchRequest } from "./types.ts";

export type Body = string | Uint8Array;

/** A message as it is stored. */
export interface StoredMessage {
  /** JSON of the message without its body. */
  envelope: string;
  /** JSON of the outcome without its body. Once there is one, only the callback is left to do. */
  outcome: string | null;
  /** The request body or, once there is an outcome, the response body. */
  body: Body | undefined;
}

export function sizeOf(body: Body | null | undefined): number {
  return (typeof body === "string" ? new TextEncoder().encode(body) : body)?.byteLength ?? 0;
}

export function storedSize({ envelope, outcome, body }: StoredMessage): number {
  return sizeOf(envelope) + sizeOf(outcome) + sizeOf(body);
}

export function checkName(name: string, value: unknown): void {
  if (typeof value === "string" && value.length >= 1 && value.length <= 256) return;
  throw new TypeError(`${name} must be a string of 1 to 256 characters`);
}

export function checkIds(reqIds: string[]): void {
  if (!Array.isArray(reqIds) || reqIds.length > MAX_BATCH) {
    throw new TypeError(`reqIds must be an array of at most ${MAX_BATCH} ids`);
  }
  for (const reqId of reqIds) checkName("reqId", reqId);
}

function checkRequest({ url, method = "GET", headers, body }: ProxyFetchRequest): void {
  if (typeof url !== "string" || !/^https?:$/.test(URL.parse(url)?.protocol ?? "")) {
    throw new TypeError("request.url is not an http or https URL");
  }
  if (body !== undefined && typeof body !== "string" && !(body instanceof Uint8Array)) {
    throw new TypeError("request.body must be a string or a Uint8Array");
  }
  if (sizeOf(body) > MAX_BODY_BYTES) throw new RangeError(`request.body is larger than ${MAX_BODY_BYTES} bytes`);
  if (headers !== undefined && !Array.isArray(headers)) throw new TypeError("request.headers must be a list of pairs");
  // Let the runtime validate the method and headers, and reject a GET with a body.
  new Request(url, { method, headers, body: body === undefined ? undefined : "" });
}

function checkCallback(callback: ProxyFetchCallback, env: unknown): void {
  for (const key of ["binding", "objectId", "handler"] as const) checkName(`callback.${key}`, callback?.[key]);
  const namespace = namespaceOf(env, callback.binding);
  try {
    namespace.idFromString(callback.objectId);
  } catch {
    throw new TypeError(`callback.objectId is not the id of an object of ${callback.binding}`);
  }
}

/**
 * Validates and serializes a message. One that could never be sent or called back throws now, so its sender finds out.
 */
export function pack(message: ProxyFetchQueueMessage, env: unknown): StoredMessage {
  if (!message?.request) throw new TypeError("A message needs a reqId and a request");
  const { reqId, request, callback, options, lane, meta } = message;
  checkName("reqId", reqId);
  checkRequest(request);
  readOptions(options);
  if (lane !== undefined) checkName("lane", lane);
  if (callback !== undefined) checkCallback(callback, env);
  const { url, method, headers, body } = request;
  const envelope = JSON.stringify({ reqId, request: { url, method, headers }, callback, options, lane, meta });
  if (sizeOf(envelope) > MAX_ENVELOPE_BYTES) {
    throw new RangeError(`The URL, headers and meta are together larger than ${MAX_ENVELOPE_BYTES} bytes`);
  }
  return { envelope, outcome: null, body };
}

export function unpack({ envelope }: { envelope: string }): ProxyFetchQueueMessage {
  return JSON.parse(envelope);
}
