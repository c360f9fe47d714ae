import { z } from "zod";
import type { Json } from "../json.ts";
import { archiveShape } from "../shapes/components.ts";
import { NEWEST_FIRST, newestFirst, pagingShape, query, returnsList, returnsPage } from "./parts.ts";
import type { RouteTable } from "./route.ts";

export type ChangeType = "create" | "update" | "delete";

/** One change to one record. */
export interface AuditEntry {
  seq: number;
  at: string;
  /** `user:<uid>`, `key:<id>` or `system`, after `mcp:` or `sql:` where the change came that way. */
  actor: string;
  /** The collection, as it was named then. */
  entityType: string;
  entityId: string;
  changeType: ChangeType;
  changes: Record<string, { old: Json; new: Json }>;
}

/** A file of old audit entries, or of one day's usage. */
export interface ArchiveInfo {
  name: string;
  from: string;
  to: string;
  bytes: number;
}

const auditQueryShape = pagingShape
  .extend({ collection: z.string().optional(), id: z.string().optional() })
  .refine(({ collection, id }) => id === undefined || collection !== undefined, {
    path: ["id"],
    error: "needs a collection beside it",
  });

function auditEntry(): z.ZodType<AuditEntry> {
  return z.object({
    seq: z.int(),
    at: z.string(),
    actor: z.string(),
    entityType: z.string(),
    entityId: z.string(),
    changeType: z.enum(["create", "update", "delete"]),
    changes: z.record(z.string(), z.object({ old: z.custom<Json>(), new: z.custom<Json>() })),
  });
}

export const auditRoutes = {
  "audit.list": {
    method: "GET",
    path: "/admin/audit",
    access: "admin",
    summary: "List who changed which field, and when",
    input: { query: query(auditQueryShape, newestFirst) },
    output: returnsPage(auditEntry),
  },
  "audit.archives": {
    method: "GET",
    path: "/admin/audit/archives",
    access: "admin",
    summary: "List the archives of old audit entries",
    input: { query: NEWEST_FIRST },
    output: returnsPage(archiveShape),
  },
  "audit.archive": {
    method: "GET",
    path: "/admin/audit/archives/:name",
    access: "admin",
    summary: "Download an archive of audit entries",
    output: returnsList(auditEntry),
  },
} as const satisfies RouteTable;
