import { z } from "zod";
import { RETURNS_SUCCESS, returns, returnsList, returnsStream, streamBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

/** One backup of a branch. */
export interface Backup {
  id: string;
  kind: "manual" | "scheduled" | "uploaded";
  /** The instant that it shows, or the time of its upload. */
  created_at: string;
  /** Its size, without its files. */
  bytes: number;
}

function backup(): z.ZodType<Backup> {
  const kind = z.enum(["manual", "scheduled", "uploaded"]);
  return z.object({ id: z.string(), kind, created_at: z.string(), bytes: z.int() });
}

export const backupRoutes = {
  "backups.list": {
    method: "GET",
    path: "/admin/backups",
    access: "admin",
    summary: "List backups",
    output: returnsList(backup),
  },
  "backups.take": {
    method: "POST",
    path: "/admin/backups",
    access: "admin",
    summary: "Take a backup",
    output: returns(backup, 201),
  },
  "backups.upload": {
    method: "POST",
    path: "/admin/backups/upload",
    access: "admin",
    summary: "Upload a backup that was downloaded",
    input: { body: streamBody(["application/x-ndjson"]) },
    output: returns(backup, 201),
  },
  "backups.download": {
    method: "GET",
    path: "/admin/backups/:id",
    access: "admin",
    summary: "Download a backup with its files",
    output: returnsStream(["application/x-ndjson"]),
  },
  "backups.remove": {
    method: "DELETE",
    path: "/admin/backups/:id",
    access: "admin",
    summary: "Delete a backup",
    output: RETURNS_SUCCESS,
  },
  "backups.restore": {
    method: "POST",
    path: "/admin/backups/:id/restore",
    access: "admin",
    summary: "Replace the schema and records with a backup's",
    output: RETURNS_SUCCESS,
  },
} as const satisfies RouteTable;
