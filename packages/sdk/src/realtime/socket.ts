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

/** Milliseconds of silence before a ping, and the wait for its answer or for a socket to open. */
const SILENCE = 20_000;
const PATIENCE = 10_000;
const MAX_TICK = 5000;

/** A client's one socket. It is open while there are topics, and puts them back after each break. */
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
  /** Grows whenever a socket is given up, so that its late events and promises are ignored. */
  #turn = 0;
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

  /** Takes in a topic, and gives its id. */
  add(topic: Topic): number {
    this.#topics.set(++this.#lastId, topic);
    // The topic is still being built.
    queueMicrotask(() => {
      if (this.state === "connected") topic.open();
      else if (this.state === "disconnected" && this.#topics.size > 0) void this.#connect("connecting");
    });
    return this.#lastId;
  }

  remove(id: number): void {
    this.#topics.delete(id);
    // A topic that takes this one's place in the same tick keeps the socket.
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

  /** Starts again as whoever the caller is now. `hasUserLeft` means that what was shown is not for the next one. */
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
    this.#turn++;
    if (this.#timer !== undefined) clearInterval(this.#timer);
    try {
      this.#socket?.close(1000);
    } catch {
      // It has closed already.
    }
    this.#socket = this.#timer = undefined;
    for (const topic of this.#topics.values()) topic.suspend();
    this.#enter(state);
  }

  #enter(state: ConnectionState): void {
    if (state === this.state) return;
    this.state = state;
    // Later, so that a listener which closes or opens something meets no half-made change.
    queueMicrotask(() => this.changes.emit(state));
  }

  async #connect(state: ConnectionState): Promise<void> {
    this.#drop(state);
    const turn = this.#turn;
    try {
      const token = await this.#credentials.token();
      if (turn === this.#turn) this.#open(token);
    } catch (error) {
      if (turn === this.#turn) this.#recover(error);
    }
  }

  #open(first: string): void {
    const { baseUrl, WebSocket = host.WebSocket } = this.#options;
    if (!WebSocket) throw failure("bad_request", "This runtime needs the WebSocket option");
    this.#secret ??= randomText();
    const url = `ws${baseUrl.slice("http".length)}/realtime?client=${this.#secret}`;
    const socket = new WebSocket(url, [SOCKET_PROTOCOL, `token.${first}`]);
    const [turn, { login }] = [this.#turn, this.#credentials];
    let token = first;
    let heardAt = Date.now();
    let askedAt: number | undefined = heardAt;
    this.#socket = socket;

    const on = <Data>(type: string, listener: (event: Data) => void): void =>
      socket.addEventListener(type, (event) => {
        if (turn === this.#turn) listener(event as Data);
      });
    on("open", () => {
      askedAt = undefined;
      this.#enter("connected");
      for (const topic of this.#topics.values()) topic.open();
    });
    on("message", ({ data }: { data: string }) => {
      [heardAt, askedAt, this.#failures] = [Date.now(), undefined, 0];
      const frame = data === "pong" ? undefined : (parse(data) as ServerFrame);
      if (frame) this.#topics.get(frame.id)?.receive(frame);
    });
    // Reading `login` looks at storage, and restarts the socket if another tab has logged out.
    const onEnd = ({ code }: { code?: number }): unknown =>
      login === this.#credentials.login && this.#closed(token, code);
    on("close", onEnd);
    on("error", onEnd);

    const tick = async (): Promise<void> => {
      if (askedAt !== undefined && Date.now() - askedAt > PATIENCE) return this.#recover();
      if (askedAt === undefined && Date.now() - heardAt > SILENCE) {
        askedAt = Date.now();
        socket.send("ping");
      }
      const fresh = await this.#credentials.token();
      if (turn !== this.#turn || this.state !== "connected") return;
      if (fresh !== token) this.send({ type: "auth", token: fresh });
      token = fresh;
      for (const topic of this.#topics.values()) if (topic.isDeferred) topic.open();
    };
    // Ten looks in a token's life, so that one falls between its renewal and its end.
    const { exp = Number.POSITIVE_INFINITY, iat = Date.now() / 1000 } = timesOf(token);
    this.#timer = setInterval(
      () => tick().catch((error) => turn === this.#turn && error instanceof LoginRequiredError && this.#recover(error)),
      exp > iat ? Math.min((exp - iat) * 100, MAX_TICK) : MAX_TICK,
    );
  }

  async #closed(token: string, code: number | undefined): Promise<void> {
    const isRevoked = code === CLOSE_CODES.revoked;
    if (isRevoked || (code === CLOSE_CODES.expired && !this.#credentials.discard(token))) {
      return this.#requireLogin(new LoginRequiredError(isRevoked ? "revoked" : "expired"));
    }
    if (this.state === "connected") return this.#recover();
    // A browser does not say why an upgrade failed. A request does, and renews a refused token on its way.
    this.#drop("reconnecting");
    const turn = this.#turn;
    const error = await this.#transport.request({ method: "GET", path: "/auth/me", repeatable: false }).then(
      () => undefined,
      (refusal: QuartersError) => refusal,
    );
    if (turn !== this.#turn) return;
    if (error?.status === 401 && !(error instanceof LoginRequiredError)) {
      this.#requireLogin(new LoginRequiredError("revoked", error));
    } else this.#recover(error);
  }

  #requireLogin(error: LoginRequiredError): void {
    const source = this.#credentials;
    // With an account's session gone, the topics go on as a visitor's.
    if (source instanceof Session && source.login) void source.end();
    else this.#recover(error);
    notify(this.#options.onLoginRequired, error);
  }

  /** Tries again after a pause, unless the error is one that time will not mend. */
  #recover(error?: unknown): void {
    const isFinal = error instanceof QuartersError && !isRetryable(error);
    this.#drop(isFinal ? "disconnected" : "reconnecting");
    if (isFinal) for (const topic of [...this.#topics.values()]) topic.fail(error);
    else this.#timer = setTimeout(() => this.#connect("reconnecting"), backoff(this.#retry, ++this.#failures, error));
  }
}
