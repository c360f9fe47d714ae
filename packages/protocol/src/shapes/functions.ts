import { z } from "zod";
import type { NewSchedule } from "../functions.ts";
import { pagingShape } from "./identity.ts";

export const scheduleShape: z.ZodType<NewSchedule> = z.strictObject({
  when: z.union([z.string(), z.number()]),
  callback: z.string().max(200),
  payload: z.unknown().optional(),
  timezone: z.string().max(100).optional(),
});

const HOUR = 3_600_000;

/** The second argument of `ctx.fetch`. */
export const fetchInitShape = z.strictObject({
  method: z.string().max(20).optional(),
  headers: z.union([z.record(z.string(), z.string()), z.array(z.tuple([z.string(), z.string()]))]).optional(),
  body: z.string().nullish(),
  redirect: z.enum(["follow", "manual"]).optional(),
  timeout: z.int().min(1).max(120_000).optional(),
  maxRetries: z.int().min(0).max(50).optional(),
  retryDelay: z.int().min(1).max(HOUR).optional(),
  maxRetryDelay: z.int().min(1).max(HOUR).optional(),
  retryOn5xx: z.boolean().optional(),
});

export const logQueryShape = pagingShape.extend({
  kind: z.enum(["function", "verdict"]).optional(),
  source: z.string().max(200).optional(),
});

export const taskQueryShape = pagingShape.extend({ status: z.enum(["pending", "failed"]).optional() });
