import { z } from "zod";
import type { Problem } from "../problem.ts";
import { schemaChangeShape, schemaWarningShape } from "../shapes/components.ts";
import { component } from "../shapes/json-schema.ts";
import { tenantIdShape } from "../shapes/values.ts";
import { jsonBody, NEWEST_FIRST, pagingShape, query, returns, returnsPage } from "./parts.ts";
import type { RouteTable } from "./route.ts";
import type { SchemaChange, SchemaWarning } from "./schema.ts";

/** What `POST /system/rollouts` takes. */
export interface NewRollout {
  /** Any document that `PUT /admin/schema` takes. */
  schema: unknown;
  /** By default, every tenant that exists at the start. */
  tenants?: string[];
  /** Gives the same results, and changes nothing. */
  dryRun?: boolean;
  allowDataLoss?: boolean;
}

/** One entry of `GET /system/rollouts`. Once it is done, `applied`, `failedCount` and `skipped` add up to `total`. */
export interface RolloutSummary {
  id: string;
  status: "running" | "done";
  dryRun: boolean;
  allowDataLoss: boolean;
  total: number;
  /** The tenants that have the schema now, or in a dry run would take it. */
  applied: number;
  failedCount: number;
  /** The tenants that were deleted before their turn. */
  skipped: number;
  created_at: string;
  finished_at: string | null;
}

/** The answer to `GET /system/rollouts/:id`. */
export interface Rollout extends RolloutSummary {
  /** The first 100 failures. The results have them all. */
  failed: { tenant: string; problem: Problem }[];
}

/** What a rollout did to one tenant. */
export interface RolloutResult {
  tenant: string;
  status: "pending" | "applied" | "failed" | "skipped";
  /** The tenant's schema version after it. */
  version?: number;
  /** The first 100 steps, of `changeCount`. */
  changes?: SchemaChange[];
  changeCount?: number;
  warnings?: SchemaWarning[];
  /** Why it failed, or why a pending tenant is waiting for another try. */
  problem?: Problem;
}

const rolloutShape: z.ZodType<NewRollout, NewRollout> = z.strictObject({
  schema: z.custom((value) => typeof value === "object" && value !== null, "must be a schema document"),
  tenants: z.array(tenantIdShape).min(1).max(10_000).optional(),
  dryRun: z.boolean().optional(),
  allowDataLoss: z.boolean().optional(),
});

const resultStatus = z.enum(["pending", "applied", "failed", "skipped"]);

function summary(): z.ZodObject<{ [Key in keyof RolloutSummary]: z.ZodType<RolloutSummary[Key]> }> {
  return z.object({
    id: z.string(),
    status: z.enum(["running", "done"]),
    dryRun: z.boolean(),
    allowDataLoss: z.boolean(),
    total: z.int(),
    applied: z.int(),
    failedCount: z.int(),
    skipped: z.int(),
    created_at: z.string(),
    finished_at: z.string().nullable(),
  });
}

export const rolloutRoutes = {
  "rollouts.start": {
    method: "POST",
    path: "/system/rollouts",
    access: "system",
    summary: "Start giving a schema to many tenants",
    input: { body: jsonBody(rolloutShape, { label: "A rollout" }) },
    output: returns(() => z.object({ id: z.string() }), 202),
  },
  "rollouts.list": {
    method: "GET",
    path: "/system/rollouts",
    access: "system",
    summary: "List rollouts",
    input: { query: NEWEST_FIRST },
    output: returnsPage<RolloutSummary>(summary),
  },
  "rollouts.get": {
    method: "GET",
    path: "/system/rollouts/:id",
    access: "system",
    summary: "Read a rollout's progress",
    output: returns<Rollout>(() =>
      summary().extend({ failed: z.array(z.object({ tenant: z.string(), problem: component<Problem>("Problem") })) }),
    ),
  },
  "rollouts.results": {
    method: "GET",
    path: "/system/rollouts/:id/results",
    access: "system",
    summary: "List what a rollout did to each tenant",
    input: { query: query(pagingShape.extend({ status: resultStatus.optional() })) },
    output: returnsPage<RolloutResult>(() =>
      z.object({
        tenant: z.string(),
        status: resultStatus,
        version: z.int().optional(),
        changes: z.array(schemaChangeShape()).optional(),
        changeCount: z.int().optional(),
        warnings: z.array(schemaWarningShape()).optional(),
        problem: component<Problem>("Problem").optional(),
      }),
    ),
  },
} as const satisfies RouteTable;
