import { z } from "zod";
import { type NewWebhook, WEBHOOK_EVENTS } from "../coordination.ts";

export const webhookShape: z.ZodType<NewWebhook> = z.strictObject({
  url: z.url({ protocol: /^https?$/ }).max(2000),
  collections: z.array(z.string().max(200)).min(1).max(200).nullish(),
  events: z.array(z.enum(WEBHOOK_EVENTS)).min(1).max(WEBHOOK_EVENTS.length).nullish(),
});
