import { failure, SOCKET_PROTOCOL } from "@quarters/protocol";
import { stringifyExact } from "@quarters/schema";
import { type Reply, type RoutesOf, UPGRADE_HEADER, type Upgrade } from "@quarters/tenant";
import type { RequestContext } from "../http/env.ts";
import { commonHeaders, respond } from "../http/respond.ts";
import type { Caller, CredentialReaders, Handlers } from "../router/handler.ts";
import { envelopeOf } from "../tenant/client.ts";
import { orUnavailable, tenantObject } from "../tenant/object.ts";
import { eventStream } from "./event-stream.ts";

/** Browsers can set no header on a socket or an `EventSource`. URLs get logged, so a secret key is refused there. */
function urlToken({ req }: RequestContext): string | undefined {
  const token = req.query("token");
  if (token?.startsWith("sk_"))
    throw failure("bad_request", "Never put a secret key in a URL. Get a token from POST /auth/token");
  return token;
}

function subprotocols({ req }: RequestContext): string[] {
  return (req.header("sec-websocket-protocol") ?? "").split(",").map((protocol) => protocol.trim());
}

export const realtimeCredentials: CredentialReaders = {
  "realtime.socket"(context) {
    if (context.req.header("upgrade")?.toLowerCase() !== "websocket")
      throw failure("upgrade_required", "/realtime takes only a WebSocket");
    const offered = subprotocols(context).find((protocol) => protocol.startsWith("token."));
    return offered?.slice("token.".length) ?? urlToken(context);
  },
  "realtime.changes": urlToken,
};

/** The object's response with its socket, or else the refusal to send. */
async function connect({ context, tenant: { principal } }: Caller, rest: Omit<Upgrade, "envelope">): Promise<Response> {
  const upgrade: Upgrade = { envelope: envelopeOf(context, principal), ...rest };
  const headers = { upgrade: "websocket", [UPGRADE_HEADER]: encodeURIComponent(stringifyExact(upgrade)) };
  const object = tenantObject(context.env, principal);
  const response = await orUnavailable(context, object.fetch("https://tenant/", { headers }));
  if (response.webSocket) return response;
  const reply = await response.json<Reply>();
  context.set("isOriginRefused", reply.isOriginRefused);
  return respond(context, reply);
}

export const realtimeHandlers: Handlers<RoutesOf<"realtime">> = {
  "realtime.socket": ({ client }, caller) =>
    connect(caller, { client, hasProtocol: subprotocols(caller.context).includes(SOCKET_PROTOCOL) }),

  // An open response would keep the object awake and billed. So the gateway holds it, over a socket that can hibernate.
  async "realtime.changes"({ collection, where, hasTextValues, since, lastEventId }, caller) {
    const subscription = { collection, where, hasTextValues, since: lastEventId ?? since };
    const response = await connect(caller, { subscription });
    if (!response.webSocket) return response;
    const headers = {
      ...commonHeaders(caller.context),
      "content-type": "text/event-stream",
      "content-encoding": "identity",
    };
    return new Response(eventStream(response.webSocket), { headers });
  },
};
