import { failure, type RouteOutput } from "@quarters/protocol";
import type { Reply } from "@quarters/tenant";
import { authenticateTenant } from "../auth/authenticate.ts";
import type { RequestContext } from "../http/env.ts";
import { commonHeaders, type JsonResponse, requestIdOf, respond, respondError } from "../http/respond.ts";
import type { Handlers } from "../router/handler.ts";
import type { Send } from "./tool.ts";

export const mcpHandlers: Handlers<"mcp"> = {
  // Only the tenant knows whether a credential is still valid and an origin is allowed. A tool's command finds that
  // out, and the answer to any other message waits until the tenant has been asked: one object call either way.
  async mcp({ body }, { context, tenant }) {
    const message = body();
    if (Array.isArray(message)) throw failure("bad_request", "Send one message in a request, or use the tool batch");

    let toolCall: Promise<Reply> | undefined;
    const send: Send = (name, input) => {
      const reply = tenant.send(name, input);
      toolCall = reply;
      return reply;
    };
    // The SDK builds hundreds of shapes as it loads, which no other route should wait for.
    const { serve } = await import("./server.ts");
    const response = await serve(context.req.raw, message, send, requestIdOf(context));

    // A tool that could not reach the tenant has said so in its result.
    const reply = await (toolCall?.catch(() => undefined) ?? tenant.send("me", {}));
    const isRefused = reply && (reply.status === 401 || reply.isOriginRefused || (!toolCall && reply.status >= 400));
    const headers = { ...Object.fromEntries(response.headers), ...commonHeaders(context) };
    const answer = isRefused
      ? respond(context, reply)
      : new Response(response.body, { status: response.status, headers });
    return answer as JsonResponse<RouteOutput<"mcp">>;
  },
};

/** There is no stream to open with GET, and no session to end with DELETE. */
export async function refuseMcpMethod(context: RequestContext): Promise<Response> {
  await authenticateTenant(context);
  const response = respondError(failure("method_not_allowed", "/mcp keeps no session, and takes only POST"), context);
  response.headers.set("allow", "POST");
  return response;
}
