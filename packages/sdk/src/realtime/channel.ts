import type { ClientFrame, Member, QuartersError, ServerFrame } from "@quarters/protocol";
import { snapshot } from "../http/json.ts";
import { notify } from "../listeners.ts";
import type { Socket } from "./socket.ts";
import { type Subscription, Topic, type TopicOptions } from "./topic.ts";

/** Who sent a message. Both are null for the server. */
export interface Sender {
  from: string | null;
  uid: string | null;
}

/** The options of `join`. */
export interface JoinOptions<State = unknown, Data = unknown> extends TopicOptions {
  /** What the others see of this member. */
  state?: State;
  onPresence?(members: Member<State>[]): void;
  onMessage?(data: Data, sender: Sender): void;
}

/** A membership of a channel. */
export interface Channel<State = unknown, Data = unknown> extends Subscription {
  /** This client's id, once it has joined. It stays the same over reconnects. */
  readonly clientId: string | undefined;
  /** Everyone in the channel, this client included. */
  readonly members: Member<State>[];
  setState(state: State): void;
  /** Sends to all other members. */
  broadcast(data: Data): void;
  /** Sends to one member. */
  send(clientId: string, data: Data): void;
}

const MAX_UNSENT = 100;

export class Membership<State, Data> extends Topic implements Channel<State, Data> {
  clientId: string | undefined;
  members: Member<State>[] = [];
  readonly #name: string;
  readonly #options: JoinOptions<State, Data>;
  #state: unknown;
  #isStateSent = false;
  #unsent: ClientFrame[] = [];

  constructor(socket: Socket, name: string, options: JoinOptions<State, Data>) {
    const state = snapshot(options.state);
    super(socket, "leave", options);
    this.#name = name;
    this.#options = options;
    this.#state = state;
  }

  setState(state: State): void {
    this.#state = snapshot(state);
    this.#isStateSent = false;
    if (this.isActive && !this.isClosed) this.socket.send(this.opening());
  }

  broadcast(data: Data): void {
    this.#publish(data);
  }

  send(clientId: string, data: Data): void {
    // A missing id must not turn a private message into a broadcast.
    this.#publish(data, String(clientId));
  }

  override restart(hasUserLeft: boolean): void {
    super.restart(hasUserLeft);
    if (hasUserLeft) this.#clear();
  }

  override fail(error: QuartersError): void {
    this.#clear();
    super.fail(error);
  }

  protected opening(): ClientFrame {
    this.#isStateSent = true;
    return { type: "join", id: this.id, channel: this.#name, state: this.#state };
  }

  protected handle(frame: ServerFrame): void {
    if (frame.type === "joined") {
      this.clientId = frame.clientId;
      this.error = undefined;
      if (!this.#isStateSent) this.socket.send(this.opening());
      for (const unsent of this.#unsent.splice(0)) this.socket.send(unsent);
    } else if (frame.type === "presence") {
      this.#setMembers(frame.members as Member<State>[]);
      this.markReady();
    } else if (frame.type === "message") {
      notify(this.#options.onMessage, frame.data as Data, { from: frame.from, uid: frame.uid });
    }
  }

  #publish(data: Data, to?: string): void {
    if (this.isClosed || this.error) return;
    const frame: ClientFrame = { type: "publish", id: this.id, data, to };
    if (this.isActive) this.socket.send(frame);
    else this.#unsent = [...this.#unsent, snapshot(frame)].slice(-MAX_UNSENT);
  }

  #setMembers(members: Member<State>[]): void {
    this.members = members;
    notify(this.#options.onPresence, members);
  }

  #clear(): void {
    this.#unsent = [];
    if (this.members.length > 0) this.#setMembers([]);
  }
}
