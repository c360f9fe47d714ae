import { createHmac } from "node:crypto";
import { ProxyFetchDO, type ProxyFetchQueueMessage, type ProxyFetchRequest, refusalOf } from "@quarters/proxy-fetch";
import type { TenantEnv } from "./env.ts";

export const WEBHOOK_SECRET_PREFIX = "whsec_";

/** The headers of Standard Webhooks. Receivers refuse an old timestamp, so each attempt is signed anew. */
function signatureHeaders(secret: string, id: string, body: string | Uint8Array): [string, string][] {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(WEBHOOK_SECRET_PREFIX.length), "base64");
  const signature = createHmac("sha256", key).update(`${id}.${timestamp}.`).update(body).digest("base64");
  return [
    ["webhook-id", id],
    ["webhook-timestamp", timestamp],
    ["webhook-signature", `v1,${signature}`],
  ];
}

/** One branch's outbound requests: its webhooks, and its functions' fetches. */
export class TenantProxyFetchDO extends ProxyFetchDO<TenantEnv> {
  protected override prepare({ reqId, request, meta }: ProxyFetchQueueMessage): ProxyFetchRequest {
    const { secret } = (meta ?? {}) as { secret?: string };
    if (secret === undefined) return request;
    return {
      ...request,
      headers: [...(request.headers ?? []), ...signatureHeaders(secret, reqId, request.body ?? "")],
    };
  }

  protected override refusalOf(url: string): string | undefined {
    return refusalOf(url, this.env.QUARTERS_ALLOW_HOSTS);
  }
}
