import { z } from "zod";
import { LIMITS } from "../limits.ts";
import type { NewSchedule } from "../routes/schedules.ts";

/** Plain text of a bounded length, without control characters. */
export const labelShape = (max: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(max)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, "must not hold control characters");

export const TENANT_ID = /^[a-z0-9-]{1,63}$/;

/** A tenant's id, or a branch's name. */
export const tenantIdShape = z.string().regex(TENANT_ID, "must be 1 to 63 lower-case letters, digits or hyphens");

/** A time to live, in seconds, of up to ten years. */
export const ttlShape = z
  .int()
  .min(1)
  .max(3660 * 86_400);

export const httpUrlShape = z.url({ protocol: /^https?$/ }).max(2000);
export const uidShape = labelShape(LIMITS.idLength);
export const roleShape = labelShape(63);
export const teamsShape = z.array(labelShape(63)).max(100);
export const displayNameShape = labelShape(200);

/** Gives one spelling for each address. Whether it is a valid one is for the tenant to check. */
export const emailShape = labelShape(254).transform((text) => text.trim().normalize("NFC").toLowerCase());
export const passwordShape = z.string().max(1024);
export const newPasswordShape = passwordShape.min(8, "must have at least 8 characters");

/** The body of `POST /admin/schedules`, and the arguments of `ctx.schedule`. */
export const scheduleShape: z.ZodType<NewSchedule, NewSchedule> = z.strictObject({
  when: z.union([z.string(), z.number()]),
  callback: z.string().max(200),
  payload: z.unknown().optional(),
  timezone: z.string().max(100).optional(),
});
