import type { ChangeFrame, ClientFrame, ServerFrame, Where } from "@quarters/protocol";
import { snapshot } from "../http/json.ts";
import { notify } from "../listeners.ts";
import type { Socket } from "./socket.ts";
import { Topic, type TopicOptions } from "./topic.ts";

/** One change to a record. `leave` and `delete` carry no record. */
export type Change<Item> = Omit<ChangeFrame<Item>, "type" | "id">;

/** The options of `subscribe`. */
export interface SubscribeOptions extends TopicOptions {
  /** Called when the events since the last change cannot be replayed. Reload any state that was built from them. */
  onReset?(): void;
}

/** A subscription to a collection's changes. Each is delivered once and in order, across reconnects. */
export class Changes<Item> extends Topic {
  readonly #frame: { collection: string; where?: Where; since?: number };
  readonly #onChange: (change: Change<Item>) => void;
  readonly #onReset: (() => void) | undefined;

  constructor(
    socket: Socket,
    selection: { collection: string; where?: object; since?: number },
    onChange: (change: Change<Item>) => void,
    options: SubscribeOptions,
  ) {
    const frame = snapshot(selection);
    super(socket, "unsubscribe", options);
    this.#frame = frame as typeof frame & { where?: Where };
    this.#onChange = onChange;
    this.#onReset = options.onReset;
  }

  override restart(hasUserLeft: boolean): void {
    super.restart(hasUserLeft);
    notify(this.#onReset);
  }

  protected opening(): ClientFrame {
    return { type: "subscribe", id: this.id, ...this.#frame };
  }

  protected handle(frame: ServerFrame): void {
    if (!("seq" in frame)) return;
    const { type, id: _id, ...change } = frame;
    this.#frame.since = frame.seq;
    this.error = undefined;
    this.markReady();
    if (type === "reset") notify(this.#onReset);
    if (type === "change") notify(this.#onChange, change as Change<Item>);
  }
}
