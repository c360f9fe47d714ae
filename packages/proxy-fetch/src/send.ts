import { MAX_ENVELOPE_BYTES } from "./limits.ts";
import { sizeOf } from "./message.ts";
import type { Options } from "./options.ts";
import { readBody } from "./read-body.ts";
import { NonRetryableError } from "./retry.ts";
import type { ProxyFetchRequest, ProxyFetchResponse } from "./types.ts";

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
/** Any header might be a credential, as `x-api-key` is, so another origin gets only these. */
const CROSS_ORIGIN_HEADERS =
  /^(accept|accept-language|content-type|content-language|content-encoding|range|user-agent)$/i;

export interface Attempt {
  options: Options;
  signal: AbortSignal;
  refusalOf(url: string): string | undefined;
  /** Whether the body of a response with this status is needed. */
  wantsBody(status: number): boolean;
}

function redirected(request: ProxyFetchRequest, status: number, location: string): ProxyFetchRequest {
  const url = URL.parse(location, request.url);
  if (!url || !/^https?:$/.test(url.protocol)) throw new NonRetryableError("A redirect is not an http or https URL");
  const method = request.method?.toUpperCase() ?? "GET";
  let { headers = [] } = request;
  if (url.origin !== new URL(request.url).origin) headers = headers.filter(([name]) => CROSS_ORIGIN_HEADERS.test(name));
  const becomesGet = status === 303 ? method !== "HEAD" : status < 303 && method === "POST";
  if (becomesGet) return { url: url.href, headers: headers.filter(([name]) => !/^content-/i.test(name)) };
  return { url: url.href, method, headers, body: request.body };
}

async function discard(response: Response): Promise<void> {
  await response.body?.cancel().catch(() => {});
}

async function encode(response: Response, { options, wantsBody }: Attempt): Promise<ProxyFetchResponse> {
  const { status, statusText } = response;
  const head = { status, statusText, headers: [...response.headers] };
  const oversized = sizeOf(JSON.stringify(head)) > MAX_ENVELOPE_BYTES;
  if (oversized || !wantsBody(status)) {
    await discard(response);
    if (oversized) throw new NonRetryableError(`The response's headers are larger than ${MAX_ENVELOPE_BYTES} bytes`);
    return { ...head, body: new Uint8Array() };
  }
  const { bytes, truncated } = await readBody(response.body, options.maxResponseBytes);
  if (truncated && !options.truncateResponse) {
    throw new NonRetryableError(`The response is larger than ${options.maxResponseBytes} bytes`);
  }
  return { ...head, body: bytes };
}

/** Makes one attempt. Redirects are followed here, not by `fetch`, so that each URL is checked. */
export async function send(first: ProxyFetchRequest, attempt: Attempt): Promise<ProxyFetchResponse> {
  let request = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const { url, method, headers, body } = request;
    const refusal = attempt.refusalOf(url);
    if (refusal !== undefined) throw new NonRetryableError(`${hops ? "A redirect" : "The URL"} ${refusal}`);
    attempt.signal.throwIfAborted();
    const response = await fetch(url, { method, headers, body, redirect: "manual", signal: attempt.signal });
    const location = response.headers.get("location");
    if (attempt.options.redirect === "manual" || location === null || !REDIRECTS.includes(response.status)) {
      return encode(response, attempt);
    }
    await discard(response);
    request = redirected(request, response.status, location);
  }
  throw new NonRetryableError(`More than ${MAX_REDIRECTS} redirects`);
}
