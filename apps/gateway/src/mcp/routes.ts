import { failure, LIMITS, parseBody } from "@quarters/protocol";
import type { Reply } from "@quarters/tenant";
import { Hono } from "hono";
import { authenticateTenant } from "../auth/authenticate.ts";
import type { App, RequestContext } from "../env.ts";
import { readBody } from "../http/body.ts";
import { parametersOf } from "../http/parameters.ts";
import { commonHeaders, requestIdOf, respond, respondError } from "../http/respond.ts";
import { callTenant } from "../tenant-call.ts";
import type { Ask } from "./tool.ts";

export const mcpRoutes = new Hono<App>().post("/mcp", exchange).all("/mcp", refuseMethod);

/**
 * Answers one message. Only the tenant knows whether a credential still stands and an origin is allowed. A tool's own
 * command finds that out, and any other message is held back until the tenant has been asked: one object call either way.
 */
async function exchange(context: RequestContext): Promise<Response> {
  const principal = await authenticateTenant(context);
  const message = parseBody(await readBody(context, LIMITS.bodyBytes, "An MCP message"));
  parametersOf(context);
  if (Array.isArray(message)) throw failure("bad_request", "Send one message in a request, or use the tool batch");

  let asked: Promise<Reply> | undefined;
  const ask: Ask = (name, input) => {
    asked = callTenant(context, principal, name, input, "mcp");
    return asked;
  };
  // The SDK builds hundreds of shapes as it loads, which no other route should wait for.
  const { serve } = await import("./server.ts");
  const response = await serve(context.req.raw, message, ask, requestIdOf(context));

  const isToolCall = asked !== undefined;
  // A tool that could not reach the tenant has said so in its result.
  const reply = await (asked?.catch(() => undefined) ?? ask("me", undefined));
  if (reply && (reply.status === 401 || reply.isOriginRefused || (!isToolCall && reply.status >= 400)))
    return respond(context, reply);
  const headers = { ...Object.fromEntries(response.headers), ...commonHeaders(context) };
  return new Response(response.body, { status: response.status, headers });
}

/** There is no stream to open with GET, and no session to end with DELETE. */
async function refuseMethod(context: RequestContext): Promise<Response> {
  await authenticateTenant(context);
  const response = respondError(failure("method_not_allowed", "/mcp keeps no session, and takes only POST"), context);
  response.headers.set("allow", "POST");
  return response;
}
