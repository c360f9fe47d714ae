import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import type { Tenant } from "../tenant.ts";
import type { FetchMeta } from "./effects.ts";

/** Gives a fetch's outcome to its callback. A throw has the proxy tell it again later. */
export function finishFetch(tenant: Tenant, { reqId, response, error, meta }: ProxyFetchHandlerItem): void {
  const { epoch, host, function: name } = meta as FetchMeta;
  if (epoch !== tenant.epoch) return;
  if (name === undefined) {
    const fault = error?.message ?? (response && response.status >= 400 ? `it answered ${response.status}` : undefined);
    if (fault) tenant.functions.warn("fetch", `The fetch ${reqId} to ${host} failed: ${fault}`);
    return;
  }
  const shown = response && {
    status: response.status,
    headers: Object.fromEntries(response.headers),
    body: new TextDecoder().decode(response.body),
  };
  tenant.functions.runCallback(name, JSON.stringify({ reqId, response: shown, error: error?.message }), reqId);
}
