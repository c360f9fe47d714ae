import { z } from "zod";
import { archiveShape } from "../shapes/components.ts";
import { parseShape } from "../shapes/parse.ts";
import type { ChangeType } from "./audit.ts";
import { customBody, NEWEST_FIRST, query, RETURNS_SUCCESS, returns, returnsPage } from "./parts.ts";
import type { JsonBody, RouteTable } from "./route.ts";

export type CallStatus = "success" | "error";

/** One call of a model. */
export interface AiUsage {
  provider: string;
  model: string;
  promptTokens: number;
  completionTokens: number;
  executionType?: string;
  userId?: string;
  durationMs?: number;
  status?: CallStatus;
}

/** One call of an outside service. */
export interface IntegrationUsage {
  integrationType: string;
  action: string;
  durationMs?: number;
  status?: CallStatus;
}

export interface Latency {
  meanMs: number;
  maxMs: number;
}

interface Tokens {
  promptTokens: number;
  completionTokens: number;
}

/** The totals of one hour. `errors` are API calls with a status from 400. */
export interface UsageHour extends Tokens {
  at: string;
  requests: number;
  errors: number;
  integrationCalls: number;
  changes: number;
}

/** What a tenant has used between two times. Each list has its busiest row first. */
export interface UsageReport {
  from: string;
  to: string;
  api: Latency & {
    requests: number;
    errors: number;
    routes: (Latency & { route: string; status: number; requests: number })[];
  };
  ai: Tokens & {
    calls: number;
    errors: number;
    models: (Latency &
      Tokens & {
        provider: string;
        model: string;
        executionType: string;
        userId: string | null;
        status: CallStatus;
        calls: number;
      })[];
  };
  integrations: {
    calls: number;
    errors: number;
    actions: (Latency & { integrationType: string; action: string; status: CallStatus; calls: number })[];
  };
  changes: { total: number; collections: { collection: string; changeType: ChangeType; count: number }[] };
  /** Oldest first, without the hours in which nothing happened. */
  series: UsageHour[];
}

const label = z.string().regex(/^[^\p{Cc}\p{Cs}]{1,100}$/u, "expected 1 to 100 characters, and no control characters");

const tokens = z.int().min(0).max(1_000_000_000);
const status = z.enum(["success", "error"]);
const outcome = { durationMs: z.number().min(0).max(86_400_000).optional(), status: status.optional() };

const aiUsageShape: z.ZodType<AiUsage, AiUsage> = z.strictObject({
  provider: label,
  model: label,
  promptTokens: tokens,
  completionTokens: tokens,
  executionType: label.optional(),
  userId: label.optional(),
  ...outcome,
});

const integrationUsageShape: z.ZodType<IntegrationUsage, IntegrationUsage> = z.strictObject({
  integrationType: label,
  action: label,
  ...outcome,
});

/** One call or a list of them. A union's refusal would name no field, so the body's type picks the shape. */
function callsBody<Call>(shape: z.ZodType<Call, Call>): JsonBody<Call | Call[], Call[]> {
  const list = z.array(shape).max(1000);
  return customBody(
    (value) => (Array.isArray(value) ? parseShape(list, value, "invalid") : [parseShape(shape, value, "invalid")]),
    () => z.union([shape, list]),
  );
}

const RETURNS_REPORT = returns<UsageReport>(() => {
  const [text, count] = [z.string(), z.int()];
  const latency = { meanMs: z.number(), maxMs: z.number() };
  const spent = { promptTokens: count, completionTokens: count };
  const route = z.object({ route: text, status: count, requests: count, ...latency });
  const labels = { provider: text, model: text, executionType: text, userId: text.nullable(), status };
  const model = z.object({ ...labels, calls: count, ...spent, ...latency });
  const action = z.object({ integrationType: text, action: text, status, calls: count, ...latency });
  const collection = z.object({ collection: text, changeType: z.enum(["create", "update", "delete"]), count });
  const hour = z.object({
    at: text,
    requests: count,
    errors: count,
    ...spent,
    integrationCalls: count,
    changes: count,
  });
  return z.object({
    from: text,
    to: text,
    api: z.object({ requests: count, errors: count, ...latency, routes: z.array(route) }),
    ai: z.object({ calls: count, errors: count, ...spent, models: z.array(model) }),
    integrations: z.object({ calls: count, errors: count, actions: z.array(action) }),
    changes: z.object({ total: count, collections: z.array(collection) }),
    series: z.array(hour),
  });
});

export const usageRoutes = {
  "usage.get": {
    method: "GET",
    path: "/admin/usage",
    access: "admin",
    summary: "Report API calls, model tokens, outbound calls and changes",
    input: { query: query(z.strictObject({ hours: z.coerce.number<number>().int().min(1).max(48).default(48) })) },
    output: RETURNS_REPORT,
  },
  "usage.ai": {
    method: "POST",
    path: "/admin/usage/ai",
    access: "admin",
    summary: "Count the app's own calls of a model",
    input: { body: callsBody(aiUsageShape) },
    output: RETURNS_SUCCESS,
  },
  "usage.integrations": {
    method: "POST",
    path: "/admin/usage/integrations",
    access: "admin",
    summary: "Count the app's own calls of outside services",
    input: { body: callsBody(integrationUsageShape) },
    output: RETURNS_SUCCESS,
  },
  "usage.archives": {
    method: "GET",
    path: "/admin/usage/archives",
    access: "admin",
    summary: "List the archives of earlier days' usage",
    input: { query: NEWEST_FIRST },
    output: returnsPage(archiveShape),
  },
  "usage.archive": {
    method: "GET",
    path: "/admin/usage/archives/:name",
    access: "admin",
    summary: "Download one day's usage",
    output: RETURNS_REPORT,
  },
} as const satisfies RouteTable;
