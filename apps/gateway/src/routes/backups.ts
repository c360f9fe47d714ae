import { failure } from "@quarters/protocol";
import type { CommandInput } from "@quarters/tenant";
import { Hono } from "hono";
import type { App, RequestContext } from "../env.ts";
import { forward, nothing, onlyPathParts, pathParts } from "./forward.ts";

export const backupRoutes = new Hono<App>()
  .get("/admin/backups", forward("backups.list", nothing))
  .post("/admin/backups", forward("backups.take", nothing))
  .post("/admin/backups/upload", forward("backups.upload", uploaded))
  .get("/admin/backups/:id", forward("backups.download", pathParts("id")))
  .delete("/admin/backups/:id", forward("backups.remove", onlyPathParts("id")))
  .post("/admin/backups/:id/restore", forward("backups.restore", onlyPathParts("id")));

function uploaded({ req }: RequestContext): CommandInput<"backups.upload"> {
  if (!req.raw.body) throw failure("bad_request", "Send a downloaded backup as the request's body");
  return { stream: req.raw.body };
}
