import { type ClientFrame, QuartersError, type ServerFrame } from "@quarters/protocol";
import { clientFailure } from "../http/errors.ts";
import { isRetryable } from "../http/retry.ts";
import { notify } from "../listeners.ts";
import type { Socket } from "./socket.ts";

/** A subscription that stays open until `close` is called, directly or by `using`. */
export interface Subscription extends Disposable {
  /** Resolves once it is first established, and rejects if it fails or is closed before that. */
  readonly ready: Promise<void>;
  close(): void;
}

/** The options common to all socket subscriptions. */
export interface TopicOptions {
  /** Called with an error from the server. By default, the error is logged. */
  onError?(error: QuartersError): void;
}

/** A subscription or a channel membership. A rejected one is retried on the next connection, such as after a login. */
export abstract class Topic implements Subscription {
  readonly ready: Promise<void>;
  error: QuartersError | undefined;
  /** The server rejected it with a retryable error, so the socket sends it again. */
  isDeferred = false;
  protected isClosed = false;
  /** The server has confirmed it on the current socket. */
  protected isActive = false;
  protected markReady!: () => void;
  protected readonly socket: Socket;
  protected readonly id: number;
  readonly #closeType: "unsubscribe" | "leave";
  readonly #onError: (error: QuartersError) => void;
  #isRequested = false;
  #reject!: (error: QuartersError) => void;

  constructor(socket: Socket, closeType: "unsubscribe" | "leave", { onError = console.error }: TopicOptions) {
    this.socket = socket;
    this.#closeType = closeType;
    this.#onError = onError;
    this.ready = new Promise((resolve, reject) => {
      this.markReady = resolve;
      this.#reject = reject;
    });
    // Awaiting `ready` is optional, so prevent an unhandled rejection.
    this.ready.catch(() => {});
    this.id = socket.add(this);
  }

  protected abstract opening(): ClientFrame;
  protected abstract handle(frame: ServerFrame): void;

  open(): void {
    if (this.isClosed || this.#isRequested) return;
    this.#isRequested = true;
    this.isDeferred = false;
    this.socket.send(this.opening());
  }

  suspend(): void {
    this.#isRequested = this.isActive = false;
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
    // A live query's list request and its subscription fail with the same error. Report it once.
    if (this.isClosed || this.error?.code === error.code) return;
    this.error = error;
    this.#reject(error);
    notify(this.#onError, error);
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.#reject(clientFailure("aborted", "It was closed"));
    if (this.#isRequested) this.socket.send({ type: this.#closeType, id: this.id });
    this.socket.remove(this.id);
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
