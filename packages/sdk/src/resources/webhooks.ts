import type { Delivery, NewWebhook, Webhook } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import type { Segment } from "../http/url.ts";
import { segment } from "../http/url.ts";
import type { PagingOptions, PagingResult } from "./paging.ts";

function webhookPath(id: string): `/admin/webhooks/${Segment}` {
  return `/admin/webhooks/${segment(id, "webhook")}`;
}

/**
 * The tenant's webhooks and their deliveries, for an admin.
 *
 * @example
 * const { secret } = await app.admin.webhooks.create({ url: "https://example.com/hook", collections: ["orders"] });
 */
export class WebhooksResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  /** The answer holds the signing secret, which is shown only this once. */
  create(webhook: NewWebhook, options?: CallOptions): Promise<Webhook & { secret: string }> {
    return this.#client.post("/admin/webhooks", webhook, options);
  }

  list(options?: CallOptions): Promise<{ data: Webhook[] }> {
    return this.#client.get("/admin/webhooks", undefined, options);
  }

  async get(id: string, options?: CallOptions): Promise<Webhook> {
    return this.#client.get(webhookPath(id), undefined, options);
  }

  /** Also drops its log, and the deliveries that are still waiting. */
  async delete(id: string, options?: CallOptions): Promise<{ success: true }> {
    return this.#client.delete(webhookPath(id), options);
  }

  /** Newest first. */
  async deliveries(id: string, paging?: PagingOptions, options?: CallOptions): Promise<PagingResult<Delivery>> {
    return this.#client.get(`${webhookPath(id)}/deliveries`, paging, options);
  }

  /** Sends a finished delivery again, under the same `webhook-id`. */
  async redeliver(id: string, delivery: string, options?: CallOptions): Promise<{ success: true }> {
    const path = `${webhookPath(id)}/deliveries/${segment(delivery, "delivery")}/redeliver` as const;
    return this.#client.post(path, undefined, options);
  }
}
