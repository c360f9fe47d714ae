/** The answer to acquiring or renewing a lock. A lease only ever grows for its lock. */
export type LeaseResult = { success: true; lease: number } | { success: false; reason: "BORROWED" | "NO_LONGER_VALID" };

/** A lease that a write depends on, as `Lock-Fence: <name>:<lease>` gives it. */
export interface Fence {
  name: string;
  lease: number;
}

export const WEBHOOK_EVENTS = ["create", "update", "delete"] as const;
export type WebhookEvent = (typeof WEBHOOK_EVENTS)[number];

/** What `POST /admin/webhooks` takes. Without `collections` or `events`, the endpoint gets all. */
export interface NewWebhook {
  url: string;
  collections?: string[] | null;
  events?: WebhookEvent[] | null;
}

export interface Webhook extends Required<NewWebhook> {
  id: string;
  created_at: string;
}

/** One message to one endpoint. Its `id` is the `webhook-id` header, which stays the same when it is sent again. */
export interface Delivery {
  id: string;
  seq: number;
  type: string;
  status: "pending" | "delivered" | "failed";
  attempts: number;
  responseStatus: number | null;
  error: string | null;
  created_at: string;
}
