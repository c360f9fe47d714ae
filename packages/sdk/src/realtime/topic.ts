import { type ClientFrame, QuartersError, type ServerFrame } from "@quarters/protocol";
import { clientFailure } from "../http/errors.ts";
import { isRetryable } from "../http/retry.ts";
import { notify } from "../listeners.ts";
import type { Socket } from "./socket.ts";

/** Something that stays open until it is closed, by hand or by `using`. */
export interface Subscription extends Disposable {
  /** Resolves once it is first in place, and rejects if it fails or is closed before that. */
  readonly ready: Promise<void>;
  close(): void;
}

/** What everything on the socket takes. */
export interface TopicOptions {
  /** Hears of a refusal. Without it, the error is logged. */
  onError?(error: QuartersError): void;
}

/** A subscription or a membership. One that is refused is tried again with the next socket, as after a log-in. */
export abstract class Topic implements Subscription {
  readonly ready: Promise<void>;
  error: QuartersError | undefined;
  /** The server was too busy for it, so the socket asks again. */
  isDeferred = false;
  protected isClosed = false;
  /** The server has confirmed it on the present socket. */
  protected isActive = false;
  protected markReady!: () => void;
  protected readonly socket: Socket;
  protected readonly id: number;
  readonly #farewell: "unsubscribe" | "leave";
  readonly #onError: (error: QuartersError) => void;
  #isAsked = false;
  #reject!: (error: QuartersError) => void;

  constructor(socket: Socket, farewell: "unsubscribe" | "leave", { onError = console.error }: TopicOptions) {
    this.socket = socket;
    this.#farewell = farewell;
    this.#onError = onError;
    this.ready = new Promise((resolve, reject) => {
      this.markReady = resolve;
      this.#reject = reject;
    });
    // Nobody has to wait for it.
    this.ready.catch(() => {});
    this.id = socket.add(this);
  }

  protected abstract greeting(): ClientFrame;
  protected abstract handle(frame: ServerFrame): void;

  open(): void {
    if (this.isClosed || this.#isAsked) return;
    this.#isAsked = true;
    this.isDeferred = false;
    this.socket.send(this.greeting());
  }

  suspend(): void {
    this.#isAsked = this.isActive = false;
  }

  restart(_hasUserLeft: boolean): void {
    this.error = undefined;
  }

  receive(frame: ServerFrame): void {
    if (frame.type !== "error") {
      if (frame.type === "subscribed" || frame.type === "joined") this.isActive = true;
      this.handle(frame);
      return;
    }
    const error = new QuartersError(frame.problem);
    if (this.isActive && !frame.ended) {
      notify(this.#onError, error);
      return;
    }
    this.suspend();
    this.isDeferred = isRetryable(error);
    if (!this.isDeferred) this.fail(error);
  }

  fail(error: QuartersError): void {
    // A live query's list and its subscription are refused alike.
    if (this.isClosed || this.error?.code === error.code) return;
    this.error = error;
    this.#reject(error);
    notify(this.#onError, error);
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.#reject(clientFailure("aborted", "It was closed"));
    if (this.#isAsked) this.socket.send({ type: this.#farewell, id: this.id });
    this.socket.remove(this.id);
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
