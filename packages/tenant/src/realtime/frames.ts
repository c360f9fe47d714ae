import {
  CLOSE_CODES,
  type ClientFrame,
  type FrameId,
  failure,
  formatBytes,
  parseJson,
  QuartersError,
  SOCKET_LIMITS,
} from "@quarters/protocol";
import { frameIdShape, frameShape, parseShape } from "@quarters/protocol/shapes";
import { isObject } from "@quarters/schema";
import type { Answer } from "@quarters/store";
import type { Core } from "../core/core.ts";
import type { CheckedCredential } from "../core/wire.ts";
import type { RateLimiter } from "../limits/rate-limiter.ts";
import type { Records } from "../records/records.ts";
import type { Connection } from "./connection.ts";
import type { Hub } from "./hub.ts";

export interface FrameDeps extends Pick<Core, "writer"> {
  limiter: RateLimiter;
  records: Records;
  /** Counts a `call` frame as an API call. */
  countCall(status: number, milliseconds: number): void;
}

/** What handling one socket's frame needs. */
interface FrameContext extends FrameDeps {
  hub: Hub;
  connection: Connection;
  /** Verifies a token that arrives over the socket, and so has not passed the gateway. */
  verifyToken(token: string): Promise<CheckedCredential>;
}

async function reauthenticate({ writer, hub, connection, verifyToken }: FrameContext, token: string): Promise<void> {
  const outcome = await verifyToken(token).catch((error: unknown) => {
    if (error instanceof QuartersError && (error.status === 401 || error.status === 403)) return error;
    throw error;
  });
  if (writer.isClosed || !connection.isOpen) return;
  if (outcome instanceof QuartersError) {
    const code = /expired/.test(outcome.message) ? CLOSE_CODES.expired : CLOSE_CODES.revoked;
    hub.close(connection, code, "The token is not valid");
  } else hub.renew(connection, outcome);
}

function handle(context: FrameContext, frame: ClientFrame): void | Promise<void> {
  const { writer, limiter, records, hub, connection } = context;
  if (writer.isClosed) return;
  if (frame.type === "auth") return reauthenticate(context, frame.token);
  hub.sync();
  if (!connection.isOpen) return;
  const { session } = connection;
  switch (frame.type) {
    case "subscribe": {
      const { id, collection, where, expand, since } = frame;
      limiter.chargeOperations(session, 1);
      return hub.feed.subscribe(connection, { id, collection, where, expand }, since);
    }
    case "unsubscribe":
      return hub.feed.unsubscribe(connection, frame.id);
    case "call": {
      limiter.chargeOperations(session, 1);
      const started = Date.now();
      const answer = ({ status, body }: Answer): void => {
        context.countCall(status, Date.now() - started);
        connection.send("result", frame.id, body.slice(1, -1));
      };
      const running = records.batch(session, { operations: frame.operations, atomic: false });
      return running instanceof Promise ? running.then(answer) : answer(running);
    }
    case "join":
      return hub.channels.join(connection, frame.id, frame.channel, frame.state);
    case "leave":
      return hub.channels.leave(connection, frame.id);
    case "publish":
      return hub.channels.relay(connection, frame.id, frame.data, frame.to);
  }
}

function parse(message: string | ArrayBuffer): unknown {
  if (typeof message !== "string") throw failure("bad_request", "A frame must be JSON text, not binary");
  const { frameBytes } = SOCKET_LIMITS;
  if (message.length * 3 > frameBytes && Buffer.byteLength(message) > frameBytes) {
    throw failure("too_large", `A frame may take at most ${formatBytes(frameBytes)}`);
  }
  return parseJson(message, "The frame");
}

/** Handles one frame from a client. Whatever is wrong with it is answered with an error frame, and the socket stays open. */
export async function receive(context: FrameContext, message: string | ArrayBuffer): Promise<void> {
  const { connection } = context;
  let id: FrameId | null = null;
  try {
    let given: unknown;
    try {
      given = parse(message);
      id = frameIdShape.safeParse(isObject(given) ? given.id : undefined).data ?? null;
    } finally {
      connection.countFrame();
    }
    const frame = parseShape(frameShape, given);
    const running = connection.pending ? connection.pending.then(() => handle(context, frame)) : handle(context, frame);
    if (!running) return;
    const pending = running.catch(() => {});
    connection.pending = pending;
    await running.finally(() => {
      if (connection.pending === pending) connection.pending = undefined;
    });
  } catch (error) {
    connection.sendError(id, error);
  }
}
