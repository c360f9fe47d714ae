import { z } from "zod";
import { httpUrlShape } from "../shapes/values.ts";
import { jsonBody, NEWEST_FIRST, RETURNS_SUCCESS, returns, returnsList, returnsPage } from "./parts.ts";
import type { RouteTable } from "./route.ts";

export type WebhookEvent = "create" | "update" | "delete";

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

const event = z.enum(["create", "update", "delete"]);

const newWebhookShape: z.ZodType<NewWebhook, NewWebhook> = z.strictObject({
  url: httpUrlShape,
  collections: z.array(z.string().max(200)).min(1).max(200).nullish(),
  events: z.array(event).min(1).max(event.options.length).nullish(),
});

function webhook(): z.ZodObject<{ [Key in keyof Webhook]: z.ZodType<Webhook[Key]> }> {
  return z.object({
    id: z.string(),
    url: z.string(),
    collections: z.array(z.string()).nullable(),
    events: z.array(event).nullable(),
    created_at: z.string(),
  });
}

export const webhookRoutes = {
  "webhooks.list": {
    method: "GET",
    path: "/admin/webhooks",
    access: "admin",
    summary: "List webhooks",
    output: returnsList<Webhook>(webhook),
  },
  "webhooks.add": {
    method: "POST",
    path: "/admin/webhooks",
    access: "admin",
    summary: "Add a webhook. Its signing secret is shown only here",
    input: { body: jsonBody(newWebhookShape) },
    output: returns<Webhook & { secret: string }>(() => webhook().extend({ secret: z.string() }), 201),
  },
  "webhooks.get": {
    method: "GET",
    path: "/admin/webhooks/:id",
    access: "admin",
    summary: "Read a webhook",
    output: returns<Webhook>(webhook),
  },
  "webhooks.remove": {
    method: "DELETE",
    path: "/admin/webhooks/:id",
    access: "admin",
    summary: "Delete a webhook, and cancel its deliveries",
    output: RETURNS_SUCCESS,
  },
  "webhooks.deliveries": {
    method: "GET",
    path: "/admin/webhooks/:id/deliveries",
    access: "admin",
    summary: "List a webhook's deliveries",
    input: { query: NEWEST_FIRST },
    output: returnsPage<Delivery>(() =>
      z.object({
        id: z.string(),
        seq: z.int(),
        type: z.string(),
        status: z.enum(["pending", "delivered", "failed"]),
        attempts: z.int(),
        responseStatus: z.int().nullable(),
        error: z.string().nullable(),
        created_at: z.string(),
      }),
    ),
  },
  "webhooks.redeliver": {
    method: "POST",
    path: "/admin/webhooks/:id/deliveries/:delivery/redeliver",
    access: "admin",
    summary: "Send a finished delivery again",
    output: RETURNS_SUCCESS,
  },
} as const satisfies RouteTable;
