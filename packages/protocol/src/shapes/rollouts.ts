import { z } from "zod";
import type { NewRollout } from "../rollouts.ts";
import { pagingShape, tenantShape } from "./identity.ts";

export const rolloutShape: z.ZodType<NewRollout> = z.strictObject({
  schema: z.custom((value) => typeof value === "object" && value !== null, "must be a schema document"),
  tenants: z.array(tenantShape.shape.id).min(1).max(10_000).optional(),
  dryRun: z.boolean().optional(),
  allowDataLoss: z.boolean().optional(),
});

export const rolloutResultsShape = pagingShape.extend({
  status: z.enum(["pending", "applied", "failed", "skipped"]).optional(),
});
