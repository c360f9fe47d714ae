import type { SchemaChange, SchemaWarning } from "./operations.ts";
import type { Problem } from "./problem.ts";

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
