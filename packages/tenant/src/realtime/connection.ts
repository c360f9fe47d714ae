import { type FrameId, failure, parseExact, SOCKET_LIMITS, toProblem, type Where } from "@quarters/protocol";
import { stringifyExact } from "@quarters/schema";
import { type Database, sql } from "@quarters/store";
import type { Session } from "../core/session.ts";
import type { CheckedCredential } from "../core/wire.ts";

export const SOCKET_TABLES_V1 = `
CREATE TABLE _sockets (id TEXT PRIMARY KEY, state TEXT NOT NULL) STRICT;`;

/** An attachment holds 16 KiB, at two bytes a character. A larger state goes to a table. */
const ATTACHMENT_CHARACTERS = 8000;

export interface SubscriptionState {
  id: FrameId;
  collection: string;
  where?: Where;
  expand?: string | string[];
  hasTextValues?: boolean;
}

export interface MembershipState {
  id: FrameId;
  channel: string;
  /** As JSON text. */
  state: string;
}

/** All that a socket needs to go on after its object has left memory. */
export interface ConnectionState {
  /** Names this socket alone, where `clientId` stays the same when a client reconnects. */
  socketId: string;
  clientId: string;
  credential: CheckedCredential;
  address: string;
  origin?: string;
  subscriptions: SubscriptionState[];
  memberships: MembershipState[];
}

/** One client's socket. */
export class Connection {
  readonly socket: WebSocket;
  state: ConnectionState;
  session: Session;
  isOpen = true;
  /** Frames wait behind one that takes time, so that they are handled in order. */
  pending: Promise<void> | undefined;
  readonly #database: Database;
  #isSpilled: boolean;
  #frameTokens: number = SOCKET_LIMITS.frameBurst;
  #countedAt = Date.now();

  constructor(database: Database, socket: WebSocket, state: ConnectionState, session: Session) {
    this.#database = database;
    this.socket = socket;
    this.state = state;
    this.session = session;
    this.#isSpilled = socket.deserializeAttachment()?.startsWith("{") === false;
  }

  /** The state that a socket saved. */
  static load(database: Database, socket: WebSocket): ConnectionState | undefined {
    const attached: string | null = socket.deserializeAttachment();
    const isInline = attached === null || attached.startsWith("{");
    const json = isInline ? attached : database.value<string>(sql`SELECT state FROM _sockets WHERE id = ${attached}`);
    return json ? (parseExact(json) as ConnectionState) : undefined;
  }

  /** Keeps a change to the state. One that is refused leaves the state as it was. */
  save(change: Partial<ConnectionState>): void {
    const state = { ...this.state, ...change };
    const json = stringifyExact(state);
    if (json.length > SOCKET_LIMITS.stateCharacters) {
      throw failure(
        "too_large",
        `A socket's filters and states may take ${SOCKET_LIMITS.stateCharacters} characters together`,
      );
    }
    const spills = json.length > ATTACHMENT_CHARACTERS;
    if (spills) this.#database.run(sql`INSERT OR REPLACE INTO _sockets VALUES (${state.socketId}, ${json})`);
    else this.dropSpill();
    this.socket.serializeAttachment(spills ? state.socketId : json);
    this.#isSpilled = spills;
    this.state = state;
  }

  dropSpill(): void {
    if (this.#isSpilled) this.#database.run(sql`DELETE FROM _sockets WHERE id = ${this.state.socketId}`);
    this.#isSpilled = false;
  }

  /** Counts a frame against the socket's rate. */
  countFrame(): void {
    const { framesPerSecond, frameBurst } = SOCKET_LIMITS;
    const now = Date.now();
    this.#frameTokens = Math.min(frameBurst, this.#frameTokens + ((now - this.#countedAt) * framesPerSecond) / 1000);
    this.#countedAt = now;
    if (this.#frameTokens < 1) {
      throw failure("rate_limited", `A socket may send ${framesPerSecond} frames a second`, { retryAfter: 1 });
    }
    this.#frameTokens--;
  }

  /** Sends a frame whose other members are JSON text already, such as `"seq":4`. */
  send(type: string, id: FrameId | null, members: string): void {
    this.sendText(`{"type":"${type}","id":${JSON.stringify(id)},${members}}`);
  }

  sendText(frame: string): void {
    try {
      if (this.isOpen) this.socket.send(frame);
    } catch {
      // The client has gone, and its close event will follow.
    }
  }

  sendError(id: FrameId | null, error: unknown, hasEnded = false): void {
    this.send("error", id, `"problem":${JSON.stringify(toProblem(error))}${hasEnded ? ',"ended":true' : ""}`);
  }
}
