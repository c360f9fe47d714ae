import { z } from "zod";
import type { NewBranch } from "../backups.ts";
import { TENANT_ID, ttlShape } from "./identity.ts";

const name = z.string().regex(TENANT_ID, "must be 1 to 63 lower-case letters, digits or hyphens");

export const branchShape: z.ZodType<NewBranch> = z.strictObject({
  name,
  copyData: z.boolean().optional(),
  ttl: ttlShape.optional(),
});
export const promotionShape = z.strictObject({ to: name.default("main") });
