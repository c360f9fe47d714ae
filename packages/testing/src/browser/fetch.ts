import { type CrossOrigin, checkOrigin, checkPreflight, exposedHeaders, preflightOf } from "./cors.ts";
import type { Page } from "./page.ts";

const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];

interface Hop {
  url: URL;
  method: string;
  headers: Headers;
  body: ArrayBuffer | undefined;
  credentials: RequestCredentials;
  signal: AbortSignal;
}

async function sendPreflight(page: Page, { url, method, headers, signal }: Hop, cross: CrossOrigin): Promise<void> {
  const preflight = preflightOf(url, method, headers);
  if (!preflight) return;
  page.onPreflight?.(preflight);
  const preflightHeaders = new Headers({ origin: cross.origin, "access-control-request-method": method });
  if (preflight.headers.length > 0) preflightHeaders.set("access-control-request-headers", preflight.headers.join(","));
  const response = await page.send(url.href, {
    method: "OPTIONS",
    headers: preflightHeaders,
    signal,
    redirect: "manual",
  });
  await response.body?.cancel();
  checkPreflight(response, preflight, cross);
}

/** One request and its response, filtered to what the page may see. */
async function exchange(page: Page, hop: Hop): Promise<{ response: Response; location: string | null }> {
  const { origin, cookies } = page;
  const { url, method, body, credentials, signal } = hop;
  const hasCredentials = credentials === "include";
  const cross = origin && origin !== url.origin ? { origin, hasCredentials } : undefined;
  if (cross) await sendPreflight(page, hop, cross);

  const headers = new Headers(hop.headers);
  const usesCookies = cross ? hasCredentials : credentials !== "omit";
  if (usesCookies) cookies.attach(headers, url, origin);
  if (origin && (cross || !["GET", "HEAD"].includes(method))) headers.set("origin", origin);
  const upstream = await page.send(url.href, { method, headers, body, signal, redirect: "manual" });
  if (usesCookies) cookies.store(upstream.headers, url, origin);
  try {
    if (cross) checkOrigin(upstream, cross);
  } catch (error) {
    await upstream.body?.cancel();
    throw error;
  }
  const { status, statusText } = upstream;
  const response = new Response(upstream.body, {
    status,
    statusText,
    headers: origin ? exposedHeaders(upstream, cross) : upstream.headers,
  });
  Object.defineProperty(response, "url", { value: url.href });
  return { response, location: REDIRECTS.includes(status) ? upstream.headers.get("location") : null };
}

function redirected(hop: Hop, status: number, location: string): Hop {
  const [url, headers] = [new URL(location, hop.url), new Headers(hop.headers)];
  if (url.origin !== hop.url.origin) headers.delete("authorization");
  const becomesGet = status === 303 ? hop.method !== "HEAD" : status < 303 && hop.method === "POST";
  if (becomesGet) headers.delete("content-type");
  return { ...hop, url, headers, ...(becomesGet && { method: "GET", body: undefined }) };
}

/** A page's `fetch`. It follows redirects itself, since each hop has its own cookies and checks. */
export function pageFetch(page: Page): typeof fetch {
  return async (input, init) => {
    const request = new Request(input instanceof Request ? input : new URL(input, page.origin), init);
    const headers = new Headers(request.headers);
    if (page.origin) for (const forbidden of ["cookie", "origin"]) headers.delete(forbidden);
    let hop: Hop = {
      url: new URL(request.url),
      method: request.method,
      headers,
      body: request.body ? await request.arrayBuffer() : undefined,
      // A request in workerd has no `credentials`.
      credentials: init?.credentials ?? request.credentials ?? "same-origin",
      signal: init?.signal ?? request.signal,
    };
    for (let count = 0; count <= MAX_REDIRECTS; count++) {
      if (page.closed.aborted) throw new TypeError("Failed to fetch: the tab is closed");
      const { response, location } = await exchange(page, hop);
      if (location === null || request.redirect === "manual") return response;
      await response.body?.cancel();
      if (request.redirect === "error") throw new TypeError(`Failed to fetch: ${hop.url} redirects`);
      hop = redirected(hop, response.status, location);
    }
    throw new TypeError(`Failed to fetch: more than ${MAX_REDIRECTS} redirects`);
  };
}
