import { excerpt, failure } from "@quarters/protocol";
import { Hono } from "hono";
import { secretsOf } from "./auth/secrets.ts";
import { dashboardRoutes } from "./dashboard/routes.ts";
import type { App, RequestContext } from "./env.ts";
import { drainBody } from "./http/body.ts";
import { refuseDryRun } from "./http/dry-run.ts";
import { respondError, respondJson, respondPreflight } from "./http/respond.ts";
import { mcpRoutes } from "./mcp/routes.ts";
import { accountRoutes } from "./routes/accounts.ts";
import { adminRoutes } from "./routes/admin.ts";
import { backupRoutes } from "./routes/backups.ts";
import { branchRoutes } from "./routes/branches.ts";
import { coordinationRoutes } from "./routes/coordination.ts";
import { fileRoutes } from "./routes/files.ts";
import { functionRoutes } from "./routes/functions.ts";
import { identityRoutes } from "./routes/identity.ts";
import { oversightRoutes } from "./routes/oversight.ts";
import { realtimeRoutes } from "./routes/realtime.ts";
import { recordRoutes } from "./routes/records.ts";
import { schemaRoutes } from "./routes/schema.ts";
import { systemRoutes } from "./routes/system.ts";
import { transferRoutes } from "./routes/transfer.ts";

export const app = new Hono<App>({ strict: false })
  .options("*", respondPreflight)
  .get("/health", health)
  // The other routes refuse every parameter that they do not know.
  .on(["POST", "PUT", "PATCH", "DELETE"], ["/admin/*", "/auth/*", "/locks/*", "/system/*"], refuseDryRun)
  .route("/", realtimeRoutes)
  .route("/", transferRoutes)
  .route("/", recordRoutes)
  .route("/", fileRoutes)
  .route("/", schemaRoutes)
  .route("/", identityRoutes)
  .route("/", accountRoutes)
  .route("/", adminRoutes)
  .route("/", coordinationRoutes)
  .route("/", functionRoutes)
  .route("/", mcpRoutes)
  .route("/", backupRoutes)
  .route("/", branchRoutes)
  .route("/", dashboardRoutes)
  .route("/", oversightRoutes)
  .route("/", systemRoutes)
  .notFound(notFound)
  .onError(refuse);

/** An answer that overtakes its request's body often reaches the client as a broken pipe. */
async function refuse(error: unknown, context: RequestContext): Promise<Response> {
  const { headers, bodyUsed } = context.req.raw;
  if (!bodyUsed && headers.has("content-length")) await drainBody(context);
  return respondError(error, context);
}

function health(context: RequestContext): Response {
  secretsOf(context.env);
  return respondJson(context, { status: "ok" });
}

function notFound(context: RequestContext): Response {
  secretsOf(context.env);
  return respondError(
    failure("not_found", `There is no route ${context.req.method} ${excerpt(context.req.path)}`),
    context,
  );
}
