import ipaddr from "ipaddr.js";

const PRIVATE_NAME = /(^|\.)(localhost|localdomain|local|internal|lan|home\.arpa)$|^[^.]*$/;

function normalizeHost(host: string): string {
  return host.toLowerCase().replace(/^\[|\]$|\.+$/g, "");
}

function isPrivate(host: string): boolean {
  if (!ipaddr.isValid(host)) return PRIVATE_NAME.test(host);
  const address = ipaddr.process(host);
  if (address.range() !== "unicast") return true;
  // Only 2000::/3 is routed. Outside it lie forms such as ::127.0.0.1, which embed an IPv4 address.
  return address.kind() === "ipv6" && !address.match(ipaddr.parseCIDR("2000::/3"));
}

/**
 * Why a URL from an untrusted source may not be fetched, or undefined when it may. `allowHosts` is the operator's
 * comma-separated list of exceptions. It checks only the URL's text, and does no DNS lookup.
 *
 * @example
 * refusalOf("http://10.0.0.1/"); // "leads to a private address, …"
 * refusalOf("http://10.0.0.1/", "10.0.0.1"); // undefined
 */
export function refusalOf(text: string, allowHosts = ""): string | undefined {
  const url = URL.parse(text);
  if (!url || !["http:", "https:"].includes(url.protocol)) return "is not an http or https URL";
  // The URL parser has already normalized other forms of an address, such as 0x7f.1.
  const host = normalizeHost(url.hostname);
  if (host && allowHosts.split(",").some((allowed) => normalizeHost(allowed.trim()) === host)) return undefined;
  if (isPrivate(host)) return "leads to a private address, which the operator has not listed in QUARTERS_ALLOW_HOSTS";
  return undefined;
}
