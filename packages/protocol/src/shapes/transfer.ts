import { z } from "zod";
import type { ImportParameters } from "../transfer.ts";

export const importShape: z.ZodType<ImportParameters> = z.strictObject({
  onError: z.enum(["abort", "skip"]).optional(),
  onConflict: z.string().min(1).max(1000).optional(),
  dryRun: z.boolean().optional(),
  encoding: z.string().min(1).max(40).optional(),
  separator: z.enum(["comma", "semicolon", "tab", "pipe"]).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
});

/** What an export takes beside the members of a query, which a list checks. */
export const exportShape = z.looseObject({
  format: z.enum(["csv", "ndjson"]).default("ndjson"),
  limit: z.int().min(1).optional(),
});
