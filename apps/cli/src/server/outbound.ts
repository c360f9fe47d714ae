import { lookup } from "node:dns/promises";
import { readFileSync } from "node:fs";
import { rootCertificates } from "node:tls";
import type { V4WorkerOptions } from "miniflare";

/** Miniflare accepts a network as a binding, but only a Worker as another Worker's outbound service. */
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

/** The certificates that Miniflare's default network trusts, in addition to the system's. */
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
 * An outbound service that reaches only public addresses and those of `allowHosts`. Miniflare's default reaches private
 * networks, and a URL check cannot tell that a public name resolves to one. Here workerd checks the address that it
 * connects to. The allowed names are resolved once, at startup.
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
