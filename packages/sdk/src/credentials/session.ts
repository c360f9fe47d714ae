import type { AuthSession, QuartersError } from "@quarters/protocol";
import type { CallOptions, Transport } from "../http/transport.ts";
import type { DeclaredPath } from "../http/typed-client.ts";
import { Listeners } from "../listeners.ts";
import type { ClientOptions } from "../options.ts";
import { randomText } from "../platform.ts";
import { LoginRequiredError } from "./login-required.ts";
import { PAUSE, RENEWED_AT } from "./renewing-token.ts";
import { SharedSlot } from "./shared-slot.ts";
import type { CredentialSource } from "./source.ts";

/** The account that is logged in. */
export type SessionUser = AuthSession["user"];

interface Stored extends AuthSession {
  /** Names the log-in, and stays the same over its refreshes. */
  login: string;
  /** When the tokens were asked for, on this device's clock. */
  at: number;
}

function decode(text: string | null): Stored | undefined {
  try {
    const stored = JSON.parse(text ?? "");
    return stored.login && stored.refresh_token && stored.user.uid ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** The tokens of the account that is logged in, and the key's own while nobody is. Storage is the truth, for all tabs. */
export class Session implements CredentialSource {
  readonly changes = new Listeners<SessionUser | null>();
  readonly #key: CredentialSource;
  readonly #accounts: Transport;
  readonly #onEnded: (error: LoginRequiredError) => void;
  readonly #slot: SharedSlot;
  #text: string | null = null;
  #held: Stored | undefined;
  #user: SessionUser | null = null;
  #refusedToken: string | undefined;
  #pausedUntil = 0;
  #pending: Promise<void> | undefined;

  /** `accounts` sends the key itself, whoever is logged in. */
  constructor(
    options: ClientOptions,
    key: CredentialSource,
    accounts: Transport,
    onEnded: (error: LoginRequiredError) => void,
  ) {
    this.#key = key;
    this.#accounts = accounts;
    this.#onEnded = onEnded;
    this.#slot = new SharedSlot(options.clientKey?.trim() ?? "", options, () => void this.#read());
    this.#read();
  }

  get user(): SessionUser | null {
    return this.#user;
  }

  get login(): string | undefined {
    return this.#read()?.login;
  }

  async token(): Promise<string> {
    const held = this.#read();
    if (!held) return this.#key.token();
    const isPast = (share: number): boolean =>
      held.access_token === this.#refusedToken || Date.now() >= held.at + held.expires_in * 1000 * share;
    if (isPast(1)) await this.refresh();
    else if (isPast(RENEWED_AT) && Date.now() >= this.#pausedUntil) {
      await this.refresh().catch((error) => {
        if (error instanceof LoginRequiredError) throw error;
        this.#pausedUntil = Date.now() + PAUSE;
      });
    }
    return this.#held?.access_token ?? this.#key.token();
  }

  discard(token: string): boolean {
    if (token === this.#held?.access_token) this.#refusedToken = token;
    return this.#key.discard(token);
  }

  async start(path: DeclaredPath<"POST">, body: object, options?: CallOptions): Promise<SessionUser> {
    const session = await this.#requestSession(path, body, options);
    this.#write({ ...session, login: randomText() });
    return session.user;
  }

  refresh(): Promise<void> {
    this.#pending ??= this.#rotate().finally(() => {
      this.#pending = undefined;
    });
    return this.#pending;
  }

  /** Forgets the tokens at once. True when the server has ended the session too. */
  async end(options?: CallOptions): Promise<boolean> {
    const refresh_token = this.#read()?.refresh_token;
    if (!refresh_token) return true;
    this.#write();
    return this.#requestSession("/auth/logout", { refresh_token }, { ...options, repeatable: true }).then(
      () => true,
      () => false,
    );
  }

  close(): void {
    this.#slot.close();
  }

  async #rotate(): Promise<void> {
    const held = this.#read();
    if (!held) return;
    const { refresh_token, login } = held;
    // Meanwhile this tab or another may have logged out, logged in or refreshed, and that stands.
    const isCurrent = (): boolean => this.#read()?.refresh_token === refresh_token;
    try {
      const session = await this.#requestSession("/auth/refresh", { refresh_token }, { repeatable: true });
      this.#refusedToken = undefined;
      if (isCurrent()) this.#write({ ...session, login });
    } catch (cause) {
      if (!isCurrent()) return;
      if ((cause as QuartersError).status !== 401) throw cause;
      const error = new LoginRequiredError("refresh_failed", cause);
      this.#write();
      this.#onEnded(error);
      throw error;
    }
  }

  async #requestSession(
    path: DeclaredPath<"POST">,
    body: object,
    options?: CallOptions & { repeatable?: true },
  ): Promise<Omit<Stored, "login">> {
    const at = Date.now();
    const answer = await this.#accounts.request({ ...options, method: "POST", path, body });
    return { ...(answer.body as AuthSession), at };
  }

  #write(stored?: Stored): void {
    this.#slot.write(stored ? JSON.stringify(stored) : null);
    this.#read();
  }

  #read(): Stored | undefined {
    const text = this.#slot.read();
    if (text === this.#text) return this.#held;
    const describe = (): string => JSON.stringify([this.#held?.login, this.#held?.user]);
    const before = describe();
    this.#text = text;
    this.#held = decode(text);
    if (describe() !== before) {
      this.#user = this.#held?.user ?? null;
      this.changes.emit(this.#user);
    }
    return this.#held;
  }
}
