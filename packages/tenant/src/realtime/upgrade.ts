import { SOCKET_PROTOCOL } from "@quarters/protocol";
import type { Session } from "../auth/session.ts";
import type { Tenant } from "../tenant.ts";
import type { CheckedCredential, Upgrade } from "../wire.ts";

/** Accepts a socket for a caller who has been admitted, and gives the answer that carries its other end. */
export function acceptSocket(
  tenant: Tenant,
  session: Session,
  credential: CheckedCredential,
  upgrade: Upgrade,
): Response {
  const { envelope, client, subscription, hasProtocol } = upgrade;
  const { ctx } = tenant;
  const hub = tenant.openHub();
  tenant.settle();
  const state = hub.welcome(session, credential, envelope, client);
  // A refusal of the subscription must come as the answer to the request, so it is tried before there is a socket.
  if (subscription)
    tenant.store.watch(
      session,
      subscription.collection,
      { where: subscription.where },
      { hasTextValues: subscription.hasTextValues },
    );

  const { 0: theirs, 1: ours } = new WebSocketPair();
  ctx.acceptWebSocket(ours);
  ctx.setWebSocketAutoResponse(new WebSocketRequestResponsePair("ping", "pong"));
  const connection = hub.add(ours, state, session);
  try {
    connection.save({});
    if (subscription) {
      const { since, ...rest } = subscription;
      hub.feed.subscribe(connection, { id: "changes", ...rest }, since);
    }
  } catch (error) {
    hub.close(connection, 1011, "The socket could not be set up");
    throw error;
  }
  const headers = hasProtocol ? { "sec-websocket-protocol": SOCKET_PROTOCOL } : undefined;
  return new Response(null, { status: 101, webSocket: theirs, headers });
}
