import {
  CLOSE_CODES,
  type ClientFrame,
  failure,
  QuartersError,
  type ServerFrame,
  SOCKET_PROTOCOL,
} from "@quarters/protocol";
import { timesOf } from "../credentials/claims.ts";
import { LoginRequiredError } from "../credentials/login-required.ts";
import { Session } from "../credentials/session.ts";
import type { CredentialSource } from "../credentials/source.ts";
import { parse, stringify } from "../http/json.ts";
import { backoff, isRetryable, type RetryOptions } from "../http/retry.ts";
import type { Transport } from "../http/transport.ts";
import { Listeners, notify } from "../listeners.ts";
import type { ClientOptions } from "../options.ts";
import { host, randomText, type WebSocketLike } from "../platform.ts";
import type { Topic } from "./topic.ts";

/** The state of a client's socket. */
export type ConnectionState = "disconnected" | "connecting" | "connected" | "reconnecting";

/** Milliseconds of silence before a ping, and the timeout for its pong or for opening a socket. */
const IDLE_TIMEOUT = 20_000;
const RESPONSE_TIMEOUT = 10_000;
const MAX_TICK = 5000;

/** A client's single socket. It is open while there are topics, and resubscribes them after each reconnect. */
export class Socket {
  state: ConnectionState = "disconnected";
  readonly changes = new Listeners<ConnectionState>();
  readonly #options: ClientOptions;
  readonly #transport: Transport;
  readonly #credentials: CredentialSource;
  readonly #retry: Required<RetryOptions>;
  readonly #topics = new Map<unknown, Topic>();
  #secret: string | undefined;
  #socket: WebSocketLike | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Incremented whenever a socket is dropped, so that its late events and promises are ignored. */
  #generation = 0;
  #failures = 0;
  #lastId = 0;

  constructor(options: ClientOptions, transport: Transport, source: CredentialSource, retry: Required<RetryOptions>) {
    this.#options = options;
    this.#transport = transport;
    this.#credentials = source;
    this.#retry = retry;
    if (!(source instanceof Session)) return;
    let { login } = source;
    source.changes.add(() => {
      const before = login;
      login = source.login;
      if (login !== before) this.restart(before !== undefined);
    });
  }

  /** Registers a topic, and returns its id. */
  add(topic: Topic): number {
    this.#topics.set(++this.#lastId, topic);
    // Deferred, because the topic's constructor is still running.
    queueMicrotask(() => {
      if (this.state === "connected") topic.open();
      else if (this.state === "disconnected" && this.#topics.size > 0) void this.#connect("connecting");
    });
    return this.#lastId;
  }

  remove(id: number): void {
    this.#topics.delete(id);
    // Deferred, so that a topic added in the same tick keeps the socket open.
    queueMicrotask(() => this.#topics.size === 0 && this.#drop("disconnected"));
  }

  send(frame: ClientFrame): void {
    if (this.state !== "connected") return;
    const text = stringify(frame);
    try {
      this.#socket?.send(text);
    } catch {
      // The socket is closing, and its close event will follow.
    }
  }

  /** Reconnects as the current user. `hasUserLeft` means that the next user must not see the previous one's data. */
  restart(hasUserLeft: boolean): void {
    if (this.#topics.size === 0) return;
    void this.#connect("connecting");
    for (const topic of this.#topics.values()) topic.restart(hasUserLeft);
  }

  close(): void {
    for (const topic of this.#topics.values()) topic.close();
    this.#drop("disconnected");
  }

  #drop(state: ConnectionState): void {
    this.#generation++;
    if (this.#timer !== undefined) clearInterval(this.#timer);
    try {
      this.#socket?.close(1000);
    } catch {
      // It has closed already.
    }
    this.#socket = this.#timer = undefined;
    for (const topic of this.#topics.values()) topic.suspend();
    this.#setState(state);
  }

  #setState(state: ConnectionState): void {
    if (state === this.state) return;
    this.state = state;
    // Deferred, so that a listener which closes or opens something sees a consistent state.
    queueMicrotask(() => this.changes.emit(state));
  }

  async #connect(state: ConnectionState): Promise<void> {
    this.#drop(state);
    const generation = this.#generation;
    try {
      const token = await this.#credentials.token();
      if (generation === this.#generation) this.#open(token);
    } catch (error) {
      if (generation === this.#generation) this.#recover(error);
    }
  }

  #open(first: string): void {
    const { baseUrl, WebSocket = host.WebSocket } = this.#options;
    if (!WebSocket) throw failure("bad_request", "This runtime needs the WebSocket option");
    this.#secret ??= randomText();
    const url = `ws${baseUrl.slice("http".length)}/realtime?client=${this.#secret}`;
    const socket = new WebSocket(url, [SOCKET_PROTOCOL, `token.${first}`]);
    const [generation, { login }] = [this.#generation, this.#credentials];
    let token = first;
    let lastMessageAt = Date.now();
    let waitingSince: number | undefined = lastMessageAt;
    this.#socket = socket;

    const on = <Data>(type: string, listener: (event: Data) => void): void =>
      socket.addEventListener(type, (event) => {
        if (generation === this.#generation) listener(event as Data);
      });
    on("open", () => {
      waitingSince = undefined;
      this.#setState("connected");
      for (const topic of this.#topics.values()) topic.open();
    });
    on("message", ({ data }: { data: string }) => {
      [lastMessageAt, waitingSince, this.#failures] = [Date.now(), undefined, 0];
      const frame = data === "pong" ? undefined : (parse(data) as ServerFrame);
      if (frame) this.#topics.get(frame.id)?.receive(frame);
    });
    // Reading `login` looks at storage, and restarts the socket if another tab has logged out.
    const onEnd = ({ code }: { code?: number }): unknown =>
      login === this.#credentials.login && this.#closed(token, code);
    on("close", onEnd);
    on("error", onEnd);

    const tick = async (): Promise<void> => {
      if (waitingSince !== undefined && Date.now() - waitingSince > RESPONSE_TIMEOUT) return this.#recover();
      if (waitingSince === undefined && Date.now() - lastMessageAt > IDLE_TIMEOUT) {
        waitingSince = Date.now();
        socket.send("ping");
      }
      const fresh = await this.#credentials.token();
      if (generation !== this.#generation || this.state !== "connected") return;
      if (fresh !== token) this.send({ type: "auth", token: fresh });
      token = fresh;
      for (const topic of this.#topics.values()) if (topic.isDeferred) topic.open();
    };
    // Check ten times in a token's lifetime, so that one check falls between its renewal and its expiry.
    const { exp = Number.POSITIVE_INFINITY, iat = Date.now() / 1000 } = timesOf(token);
    this.#timer = setInterval(
      () =>
        tick().catch(
          (error) => generation === this.#generation && error instanceof LoginRequiredError && this.#recover(error),
        ),
      exp > iat ? Math.min((exp - iat) * 100, MAX_TICK) : MAX_TICK,
    );
  }

  async #closed(token: string, code: number | undefined): Promise<void> {
    const isRevoked = code === CLOSE_CODES.revoked;
    if (isRevoked || (code === CLOSE_CODES.expired && !this.#credentials.discard(token))) {
      return this.#requireLogin(new LoginRequiredError(isRevoked ? "revoked" : "expired"));
    }
    if (this.state === "connected") return this.#recover();
    // A browser does not say why an upgrade failed. An HTTP request does, and also renews a rejected token.
    this.#drop("reconnecting");
    const generation = this.#generation;
    const error = await this.#transport.request({ method: "GET", path: "/auth/me", repeatable: false }).then(
      () => undefined,
      (error: QuartersError) => error,
    );
    if (generation !== this.#generation) return;
    if (error?.status === 401 && !(error instanceof LoginRequiredError)) {
      this.#requireLogin(new LoginRequiredError("revoked", error));
    } else this.#recover(error);
  }

  #requireLogin(error: LoginRequiredError): void {
    const source = this.#credentials;
    // Once an account's session has ended, the topics continue as a visitor's.
    if (source instanceof Session && source.login) void source.end();
    else this.#recover(error);
    notify(this.#options.onLoginRequired, error);
  }

  /** Reconnects after a backoff, unless the error is not retryable. */
  #recover(error?: unknown): void {
    const isFinal = error instanceof QuartersError && !isRetryable(error);
    this.#drop(isFinal ? "disconnected" : "reconnecting");
    if (isFinal) for (const topic of [...this.#topics.values()]) topic.fail(error);
    else this.#timer = setTimeout(() => this.#connect("reconnecting"), backoff(this.#retry, ++this.#failures, error));
  }
}
