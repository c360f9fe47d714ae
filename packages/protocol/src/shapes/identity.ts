import { z } from "zod";
import type { UserClaims } from "../identity.ts";
import { LIMITS } from "../limits.ts";

const THIRTY_DAYS = 30 * 86_400;

/** Plain text of a bounded length, without control characters. */
export const labelShape = (most: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(most)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, "must not hold control characters");

export const TENANT_ID = /^[a-z0-9-]{1,63}$/;

/** A time to live, in seconds, of up to ten years. */
export const ttlShape = z
  .int()
  .min(1)
  .max(3660 * 86_400);

export const tenantShape = z.strictObject({
  id: z.string().regex(TENANT_ID, "must be 1 to 63 lower-case letters, digits or hyphens"),
  ttl: ttlShape.optional(),
});

export const uidShape = labelShape(LIMITS.idLength);
export const roleShape = labelShape(63);
export const teamsShape = z.array(labelShape(63)).max(100);
export const displayNameShape = labelShape(200);

export const userClaimsShape: z.ZodType<UserClaims> = z.strictObject({
  uid: uidShape,
  email: labelShape(254).optional(),
  display_name: displayNameShape.optional(),
  role: roleShape.optional(),
  teams: teamsShape.optional(),
  ttl: z.int().min(1).max(THIRTY_DAYS).optional(),
});

/** The `limit` and `cursor` of an admin list, from a URL. */
export const pagingShape = z.strictObject({
  limit: z.coerce.number().int().min(1).max(LIMITS.pageRecords).default(100),
  cursor: z.string().max(1000).optional(),
});
