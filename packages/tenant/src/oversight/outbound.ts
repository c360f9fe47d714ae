import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import type { FetchMeta } from "../functions/effects.ts";
import type { Tenant } from "../tenant.ts";

/** Counts a function's fetch that has ended, as one call however often it was tried. */
export function countFetch({ usage, epoch }: Tenant, { response, duration, meta }: ProxyFetchHandlerItem): void {
  const { host, epoch: sentIn } = meta as FetchMeta;
  if (sentIn !== epoch) return;
  const status = response && response.status < 400 ? "success" : "error";
  usage.countIntegration({ integrationType: "fetch", action: host, durationMs: duration, status });
}
