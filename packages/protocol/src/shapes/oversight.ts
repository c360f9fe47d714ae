import { z } from "zod";
import { type AiUsage, type IntegrationUsage, SQL_LIMITS, type SqlStatement } from "../oversight.ts";
import { pagingShape } from "./identity.ts";

const param = z.union([z.string(), z.number(), z.int64(), z.boolean(), z.null()], {
  error: "expected text, a number, a 64-bit integer, a boolean or null",
});

export const sqlShape: z.ZodType<SqlStatement> = z.strictObject({
  sql: z.string().max(SQL_LIMITS.characters),
  params: z.array(param).max(SQL_LIMITS.params).optional(),
  write: z.boolean().optional(),
});

export const auditQueryShape = pagingShape
  .extend({ collection: z.string().optional(), id: z.string().optional() })
  .refine(({ collection, id }) => id === undefined || collection !== undefined, {
    path: ["id"],
    error: "needs a collection beside it",
  });

export const usageQueryShape = z.strictObject({ hours: z.coerce.number().int().min(1).max(48).default(48) });

const label = z.string().regex(/^[^\p{Cc}\p{Cs}]{1,100}$/u, "expected 1 to 100 characters, and no control characters");
const tokens = z.int().min(0).max(1_000_000_000);
const outcome = {
  durationMs: z.number().min(0).max(86_400_000).optional(),
  status: z.enum(["success", "error"]).optional(),
};

export const aiUsageShape: z.ZodType<AiUsage> = z.strictObject({
  provider: label,
  model: label,
  promptTokens: tokens,
  completionTokens: tokens,
  executionType: label.optional(),
  userId: label.optional(),
  ...outcome,
});

export const integrationUsageShape: z.ZodType<IntegrationUsage> = z.strictObject({
  integrationType: label,
  action: label,
  ...outcome,
});

/** One report of usage, or a list of them. */
export function reportsShape<Report>(shape: z.ZodType<Report>, body: unknown): z.ZodType<Report[]> {
  return Array.isArray(body) ? z.array(shape).max(1000) : shape.transform((report) => [report]);
}
