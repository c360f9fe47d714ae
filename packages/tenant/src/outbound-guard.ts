import ipaddr from "ipaddr.js";

const PRIVATE_NAME = /(^|\.)(localhost|local|internal|lan|home\.arpa)$|^[^.]*$/;

/** Why a tenant's URL may not be fetched, or undefined when it may. `allowHosts` is the operator's list. */
export function refusalOf(text: string, allowHosts = ""): string | undefined {
  const url = URL.parse(text);
  if (!url || !["http:", "https:"].includes(url.protocol)) return "is not an http or https URL";
  // The URL parser has brought every spelling of an address, such as 0x7f.1, to one.
  const host = url.hostname.replace(/^\[|\]$|\.$/g, "");
  if (allowHosts.split(",").some((allowed) => allowed.trim().toLowerCase() === host)) return undefined;
  const isPrivate = ipaddr.isValid(host) ? ipaddr.process(host).range() !== "unicast" : PRIVATE_NAME.test(host);
  if (isPrivate) return "leads to a private address, which the operator has not listed in QUARTERS_ALLOW_HOSTS";
  return undefined;
}
