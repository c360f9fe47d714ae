import { excerpt, failure } from "@quarters/protocol";
import { Hono } from "hono";
import { accountHandlers } from "./accounts/handlers.ts";
import { userHandlers } from "./accounts/users.ts";
import { adminHandlers } from "./admin/handlers.ts";
import { requireOperator } from "./auth/authenticate.ts";
import { secretsOf } from "./auth/secrets.ts";
import { dashboardRoutes } from "./dashboard/routes.ts";
import { fileHandlers } from "./files/handlers.ts";
import { drainBody } from "./http/body.ts";
import type { App, RequestContext } from "./http/env.ts";
import { respondError, respondPreflight } from "./http/respond.ts";
import { mcpHandlers, refuseMcpMethod } from "./mcp/handlers.ts";
import { realtimeCredentials, realtimeHandlers } from "./realtime/handlers.ts";
import { recordHandlers } from "./records/handlers.ts";
import { transferHandlers } from "./records/transfer.ts";
import { registryHandlers } from "./registry/handlers.ts";
import type { AllHandlers } from "./router/handler.ts";
import { mountRoutes } from "./router/router.ts";
import { refuseDryRun } from "./router/unknown-parameters.ts";
import { serviceHandlers } from "./service/handlers.ts";

const handlers: AllHandlers = {
  ...accountHandlers,
  ...adminHandlers,
  ...fileHandlers,
  ...mcpHandlers,
  ...realtimeHandlers,
  ...recordHandlers,
  ...registryHandlers,
  ...serviceHandlers,
  ...transferHandlers,
  ...userHandlers,
};

export const app = new Hono<App>({ strict: false })
  .options("*", respondPreflight)
  .on(["POST", "PUT", "PATCH", "DELETE"], ["/admin/*", "/auth/*", "/locks/*", "/system/*"], refuseDryRun);

mountRoutes(app, handlers, realtimeCredentials);

app.all("/mcp", refuseMcpMethod).route("/", dashboardRoutes).notFound(notFound).onError(onError);

/** An answer that overtakes its request's body often reaches the client as a broken pipe. */
async function onError(error: unknown, context: RequestContext): Promise<Response> {
  const { headers, bodyUsed } = context.req.raw;
  if (!bodyUsed && headers.has("content-length")) await drainBody(context);
  return respondError(error, context);
}

async function notFound(context: RequestContext): Promise<Response> {
  const { method, path } = context.req;
  secretsOf(context.env);
  if (/^\/system(\/|$)/.test(path)) await requireOperator(context);
  return respondError(failure("not_found", `There is no route ${method} ${excerpt(path)}`), context);
}
