import { lookup } from "node:dns/promises";
import { readFileSync } from "node:fs";
import { rootCertificates } from "node:tls";
import type { V4WorkerOptions } from "miniflare";

/** Miniflare takes a network as a binding, but only a Worker as the way out of another. */
const RELAY = `export default { fetch: (request, env) => env.NETWORK.fetch(request) };`;

async function rangesOf(host: string): Promise<string[]> {
  try {
    const addresses = await lookup(host.replace(/^\[|\]$/g, ""), { all: true });
    return addresses.map(({ address, family }) => `${address}/${family === 4 ? 32 : 128}`);
  } catch {
    console.warn(`${host} in QUARTERS_ALLOW_HOSTS has no address, so it is not allowed until the next start.`);
    return [];
  }
}

/** Those that Miniflare's own network trusts, beyond the system's. */
function trustedCertificates(): string[] {
  const certificates = process.platform === "win32" ? [...rootCertificates] : [];
  const file = process.env.NODE_EXTRA_CA_CERTS;
  try {
    const text = file ? readFileSync(file, "utf8") : "";
    return [...certificates, ...(text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [])];
  } catch {
    // Node has warned about the file already.
    return certificates;
  }
}

/**
 * A way out that reaches public addresses and those of `allowHosts` only. Miniflare's own reaches private networks,
 * and no check of a URL can see that a public name leads there. Here workerd checks the address that it connects to.
 * The allowed names are resolved once, now.
 */
export async function outboundWorker(allowHosts: string, compatibilityDate: string): Promise<V4WorkerOptions> {
  const ranges = await Promise.all((allowHosts.match(/[^,\s]+/g) ?? []).map(rangesOf));
  const tlsOptions = { trustBrowserCas: true, trustedCertificates: trustedCertificates() };
  return {
    name: "outbound",
    modules: true,
    script: RELAY,
    compatibilityDate,
    serviceBindings: { NETWORK: { network: { allow: ["public", ...ranges.flat()], tlsOptions } } },
  };
}
