import type { Json } from "./json.ts";
import type { Operation, OperationResult, Where } from "./operations.ts";
import type { Problem } from "./problem.ts";

/** Every limit on sockets. A limit may rise in a later release, and never falls. */
export const SOCKET_LIMITS = {
  frameBytes: 2 * 1024 * 1024,
  /** Frames from one socket: this many a second, after a burst of `frameBurst`. */
  framesPerSecond: 100,
  frameBurst: 500,
  subscriptions: 100,
  channels: 50,
  /** The filters and presence states of one socket, together, as JSON. */
  stateCharacters: 128 * 1024,
  presenceCharacters: 2048,
  messageCharacters: 64 * 1024,
  channelMembers: 1000,
  socketsPerCaller: 2000,
  socketsPerTenant: 30_000,
  /** `since` may lie this many of the tenant's changes back, holding this much. Beyond either comes a `reset`. */
  replayChanges: 10_000,
  replayBytes: 16 * 1024 * 1024,
} as const;

/** Why the server closed a socket. */
export const CLOSE_CODES = {
  expired: 4401,
  revoked: 4403,
  /** The same client has opened a newer socket. */
  replaced: 4409,
} as const;

/** The subprotocol of a socket. A second one, `token.<jwt>`, carries the credential. */
export const SOCKET_PROTOCOL = "quarters";

/** The client's own name for a subscription, a joined channel or a call. */
export type FrameId = string | number;

/** What a client sends. Beside these, the text `ping` is answered with `pong`, without waking the tenant. */
export type ClientFrame =
  | { type: "subscribe"; id: FrameId; collection: string; where?: Where; expand?: string | string[]; since?: number }
  | { type: "unsubscribe"; id: FrameId }
  | { type: "call"; id: FrameId; operations: Operation[] }
  | { type: "join"; id: FrameId; channel: string; state?: unknown }
  | { type: "leave"; id: FrameId }
  | { type: "publish"; id: FrameId; data: unknown; to?: string }
  | { type: "auth"; token: string };

/** `enter` and `leave` are updates that move a record into or out of what a subscriber may see and asked for. */
export type ChangeEvent = "create" | "update" | "delete" | "enter" | "leave";

/** One change to a subscribed record. `leave` and `delete` carry no record. */
export interface ChangeFrame<Item = Record<string, Json>> {
  type: "change";
  id: FrameId;
  seq: number;
  event: ChangeEvent;
  recordId: string;
  record?: Item;
}

/** Someone in a channel. */
export interface Member<State = Json> {
  clientId: string;
  uid: string | null;
  state: State | null;
}

/** What the server sends. */
export type ServerFrame =
  /** Every change after `seq` follows. */
  | { type: "subscribed"; id: FrameId; seq: number }
  | ChangeFrame
  /** Events cannot tell what happened up to `seq`, so the client reloads. The subscription goes on. */
  | { type: "reset"; id: FrameId; seq: number }
  | { type: "result"; id: FrameId; results: OperationResult[] }
  | { type: "joined"; id: FrameId; clientId: string }
  | { type: "presence"; id: FrameId; members: Member[] }
  /** `from` is the sender's `clientId`, and null for a message from the server. */
  | { type: "message"; id: FrameId; from: string | null; uid: string | null; data: Json }
  /** `ended` marks the end of a subscription or membership that had begun. */
  | { type: "error"; id: FrameId | null; problem: Problem; ended?: true };
