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
import { chargeOperations } from "../auth/session.ts";
import { runBatch } from "../commands/records.ts";
import type { Tenant } from "../tenant.ts";
import type { CheckedCredential } from "../wire.ts";
import type { Connection } from "./connection.ts";
import type { Hub } from "./hub.ts";

/** What handling a frame needs. */
export interface Line {
  tenant: Tenant;
  hub: Hub;
  connection: Connection;
  /** Verifies a token that arrives over the socket, and so has not passed the gateway. */
  identify(token: string): Promise<CheckedCredential>;
}

async function reauthenticate({ tenant, hub, connection, identify }: Line, token: string): Promise<void> {
  const outcome = await identify(token).catch((error: unknown) => {
    if (error instanceof QuartersError && (error.status === 401 || error.status === 403)) return error;
    throw error;
  });
  if (tenant.isClosed) return;
  // Verifying an outside token may have written its user's profile.
  tenant.settle();
  if (!connection.isOpen) return;
  if (outcome instanceof QuartersError) {
    const code = /expired/.test(outcome.message) ? CLOSE_CODES.expired : CLOSE_CODES.revoked;
    hub.close(connection, code, "The token is not valid");
  } else hub.renew(connection, outcome);
}

function act(line: Line, frame: ClientFrame): void | Promise<void> {
  const { tenant, hub, connection } = line;
  if (tenant.isClosed) return;
  if (frame.type === "auth") return reauthenticate(line, frame.token);
  hub.settle();
  if (!connection.isOpen) return;
  const { session } = connection;
  switch (frame.type) {
    case "subscribe": {
      const { id, collection, where, expand, since } = frame;
      chargeOperations(tenant, session, 1);
      return hub.feed.subscribe(connection, { id, collection, where, expand }, since);
    }
    case "unsubscribe":
      return hub.feed.unsubscribe(connection, frame.id);
    case "call": {
      chargeOperations(tenant, session, 1);
      const started = Date.now();
      const answer = ({ status, body }: Answer): void => {
        tenant.usage.countCall("CALL /realtime", status, Date.now() - started);
        tenant.settle();
        connection.send("result", frame.id, body.slice(1, -1));
      };
      const running = runBatch(tenant, session, { operations: frame.operations, atomic: false });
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

/** Handles one frame from a client. Whatever is wrong with it is answered with an error frame, and the socket lives on. */
export async function receive(line: Line, message: string | ArrayBuffer): Promise<void> {
  const { connection } = line;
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
    const turn = connection.pending ? connection.pending.then(() => act(line, frame)) : act(line, frame);
    if (!turn) return;
    const pending = turn.catch(() => {});
    connection.pending = pending;
    await turn.finally(() => {
      if (connection.pending === pending) connection.pending = undefined;
    });
  } catch (error) {
    connection.sendError(id, error);
  }
}
