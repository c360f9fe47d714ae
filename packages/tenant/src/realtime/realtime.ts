import { CLOSE_CODES, SOCKET_PROTOCOL } from "@quarters/protocol";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";
import type { CheckedCredential, Upgrade } from "../core/wire.ts";
import { type FrameDeps, receive } from "./frames.ts";
import { closeSocket, Hub, type HubDeps } from "./hub.ts";

interface Deps extends HubDeps, FrameDeps, Pick<Core, "ctx"> {}

/** A tenant's sockets. A tenant that has none has no hub, and its writes pay nothing for one. */
export class Realtime {
  readonly #deps: Deps;
  #hub: Hub | undefined;

  constructor(deps: Deps) {
    this.#deps = deps;
    if (deps.ctx.getWebSockets().length > 0) this.#openHub();
  }

  /** Accepts a socket, and gives the response that carries its other end. */
  accept(session: Session, { envelope, client, subscription, hasProtocol }: Upgrade): Response {
    const { ctx, store } = this.#deps;
    const hub = this.#openHub();
    hub.sync();
    const state = hub.prepare(session, envelope, client);
    // A refusal of the subscription must come as the answer to the request, so it is tried before there is a socket.
    if (subscription) {
      const { collection, where, hasTextValues } = subscription;
      store.watch(session, collection, { where }, { hasTextValues });
    }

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

  async onMessage(
    socket: WebSocket,
    message: string | ArrayBuffer,
    verifyToken: (token: string) => Promise<CheckedCredential>,
  ): Promise<void> {
    const hub = this.#openHub();
    const connection = hub.connectionOf(socket);
    if (!connection) return closeSocket(socket, CLOSE_CODES.revoked, "The socket has ended");
    const { writer, limiter, records, countCall } = this.#deps;
    return receive({ writer, limiter, records, countCall, hub, connection, verifyToken }, message);
  }

  onClose(socket: WebSocket): void {
    this.#openHub().onClose(socket);
  }

  /** Sends a message from the server to a channel's members. */
  publish(channel: string, json: string): void {
    this.#hub?.sync();
    this.#hub?.channels.publish(channel, json);
  }

  afterCommit(haveRightsChanged: boolean): void {
    this.#hub?.sync(haveRightsChanged);
  }

  #openHub(): Hub {
    this.#hub ??= new Hub(this.#deps, this.#deps.ctx.getWebSockets());
    return this.#hub;
  }
}
