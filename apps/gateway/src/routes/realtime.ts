import { failure, SOCKET_PROTOCOL } from "@quarters/protocol";
import { objectShape, parseShape } from "@quarters/protocol/shapes";
import { stringifyExact } from "@quarters/schema";
import { type Reply, UPGRADE_HEADER, type Upgrade } from "@quarters/tenant";
import { Hono } from "hono";
import { z } from "zod";
import { authenticateTenant } from "../auth/authenticate.ts";
import { type App, type RequestContext, tenantObject } from "../env.ts";
import { eventStream } from "../http/event-stream.ts";
import { urlQueryOf } from "../http/parameters.ts";
import { commonHeaders, respond } from "../http/respond.ts";
import { envelopeOf, reach } from "../tenant-call.ts";
import { pathPart } from "./forward.ts";

export const realtimeRoutes = new Hono<App>().get("/realtime", socket).get("/data/:collection/_changes", changes);

const changesShape = z.strictObject({
  where: objectShape.optional(),
  since: z
    .string()
    .regex(/^\d{1,15}$/, "must be the seq of a list or a change")
    .transform(Number)
    .optional(),
  token: z.string().optional(),
});

/** Browsers can set no header on a socket or an `EventSource`. URLs get logged, so a secret key is refused there. */
function urlToken({ req }: RequestContext): string | undefined {
  const token = req.query("token");
  if (token?.startsWith("sk_"))
    throw failure("bad_request", "Never put a secret key in a URL. Get a token from POST /auth/token");
  return token;
}

/** The object's answer with its socket, or else the refusal to send. */
async function connect(
  context: RequestContext,
  token: string | undefined,
  rest: Omit<Upgrade, "envelope">,
): Promise<Response> {
  const principal = await authenticateTenant(context, token);
  const upgrade: Upgrade = { envelope: envelopeOf(context, principal), ...rest };
  const headers = { upgrade: "websocket", [UPGRADE_HEADER]: encodeURIComponent(stringifyExact(upgrade)) };
  const response = await reach(context, tenantObject(context.env, principal).fetch("https://tenant/", { headers }));
  if (response.webSocket) return response;
  const reply = await response.json<Reply>();
  context.set("isOriginRefused", reply.isOriginRefused);
  return respond(context, reply);
}

function socket(context: RequestContext): Promise<Response> {
  const { req } = context;
  if (req.header("upgrade")?.toLowerCase() !== "websocket")
    throw failure("upgrade_required", "/realtime takes only a WebSocket");
  const protocols = (req.header("sec-websocket-protocol") ?? "").split(",").map((protocol) => protocol.trim());
  const token =
    protocols.find((protocol) => protocol.startsWith("token."))?.slice("token.".length) ?? urlToken(context);
  const client = req.query("client");
  if (client !== undefined && !/^[\w-]{16,100}$/.test(client)) {
    throw failure("bad_request", "The parameter client takes 16 to 100 random letters, digits, hyphens or underscores");
  }
  return connect(context, token, { client, hasProtocol: protocols.includes(SOCKET_PROTOCOL) });
}

/** An open response would keep the object awake and billed. So the gateway holds it, over a socket that can hibernate. */
async function changes(context: RequestContext): Promise<Response> {
  const { query, hasTextValues } = urlQueryOf(context);
  const resumed = context.req.header("last-event-id");
  const { where, since } = parseShape(changesShape, { ...query, ...(resumed && { since: resumed }) });
  const subscription = { collection: pathPart(context, "collection"), where, hasTextValues, since };
  const response = await connect(context, urlToken(context), { subscription });
  if (!response.webSocket) return response;
  const headers = { ...commonHeaders(context), "content-type": "text/event-stream", "content-encoding": "identity" };
  return new Response(eventStream(response.webSocket), { headers });
}
