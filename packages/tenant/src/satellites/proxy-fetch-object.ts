import { ProxyFetchDO, type ProxyFetchQueueMessage, type ProxyFetchRequest, refusalOf } from "@quarters/proxy-fetch";
import type { TenantEnv } from "../env.ts";
import { signatureHeaders } from "../webhooks/signature.ts";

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
