import type { RequestContext } from "./env.ts";

/** One subscriber gets a whole /64 of IPv6, so that is what counts as one address. */
function networkOf(address: string): string {
  const bare = address.replace(/^\[(.*)\](:\d+)?$/, "$1").replace(/^(?:::ffff:)?([\d.]+)(:\d+)?$/i, "$1");
  if (!bare.includes(":")) return bare;
  const [head = [], tail = []] = bare.split("::").map((part) => (part ? part.split(":") : []));
  const groups = [...head, ...Array(Math.max(0, 8 - head.length - tail.length)).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(":");
}

/**
 * The client's network address, from a source that the client cannot set: the operator's own proxy, which adds to the
 * end of its header; the local server's socket; or Cloudflare, which overwrites `CF-Connecting-IP`.
 */
export function addressOf({ req, env }: RequestContext): string {
  const { headers, cf } = req.raw;
  const proxied = env.QUARTERS_ADDRESS_HEADER ? headers.get(env.QUARTERS_ADDRESS_HEADER)?.split(",").at(-1) : undefined;
  const address = proxied?.trim() || (cf?.clientIp as string | undefined) || headers.get("cf-connecting-ip") || "";
  return networkOf(address.slice(0, 64));
}

/** The origin of the calling page, unless there is none or it is this deployment's. A proxy may have changed the scheme. */
export function foreignOriginOf({ req }: RequestContext): string | undefined {
  const origin = req.raw.headers.get("origin");
  return origin === null || URL.parse(origin)?.host === new URL(req.url).host ? undefined : origin.slice(0, 500);
}
