import { type AccessToken, failure, type Identity, type UserClaims } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import { Session, type SessionUser } from "../credentials/session.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";

/** What `logIn` takes. */
export interface LogInDetails {
  email: string;
  password: string;
}

type Done = Promise<{ success: true }>;

/**
 * Accounts, who the caller is, and tokens for users.
 *
 * @example
 * app.auth.onChange((user) => render(user));
 * await app.auth.logIn({ email: "ada@example.com", password });
 */
export class AuthResource {
  readonly #client: TypedClient;
  readonly #session: Session | undefined;

  constructor(client: QuartersClient) {
    this.#client = client;
    this.#session = client.credentials instanceof Session ? client.credentials : undefined;
  }

  /** The account that is logged in. With `refresh` or `token` it is null, and `me` tells who the caller is. */
  get user(): SessionUser | null {
    return this.#session?.user ?? null;
  }

  /** Hears each change of `user`, from any tab. Gives the function that stops it. */
  onChange(listener: (user: SessionUser | null) => void): () => void {
    return this.#session?.changes.add(listener) ?? (() => {});
  }

  signUp(details: LogInDetails & { display_name?: string }, options?: CallOptions): Promise<SessionUser> {
    return this.#start("/auth/signup", details, options);
  }

  logIn(details: LogInDetails, options?: CallOptions): Promise<SessionUser> {
    return this.#start("/auth/login", details, options);
  }

  /** Forgets the session at once, and never fails. `revoked` is false when the server could not be told. */
  async logOut(options?: CallOptions): Promise<{ revoked: boolean }> {
    return { revoked: (await this.#session?.end(options)) ?? false };
  }

  /** Gets a new token now. That updates `user`; with an outside provider, it follows a change of user there. */
  async refresh(): Promise<void> {
    if (this.#session?.user) return this.#session.refresh();
    const { credentials, socket } = this.#client;
    const token = await credentials.token().catch(() => "");
    credentials.discard(token);
    socket.restart(true);
    await credentials.token();
  }

  /** Ends the account's other sessions too. */
  changePassword(passwords: { current_password: string; new_password: string }, options?: CallOptions): Done {
    return this.#client.post("/auth/password", passwords, options);
  }

  /** Sends the verification email again. */
  requestVerification(options?: CallOptions): Done {
    return this.#client.post("/auth/verify-email/request", undefined, options);
  }

  async verifyEmail(token: string, options?: CallOptions): Done {
    await this.#client.post("/auth/verify-email", { token }, options);
    return this.#catchUp();
  }

  /** Sends an email if the address has an account, and answers the same if it has none. */
  requestPasswordReset(email: string, options?: CallOptions): Done {
    return this.#client.post("/auth/reset-password/request", { email }, options);
  }

  /** Ends all of the account's sessions. */
  async resetPassword(reset: { token: string; password: string }, options?: CallOptions): Done {
    await this.#client.post("/auth/reset-password", reset, options);
    return this.#catchUp();
  }

  me(options?: CallOptions): Promise<Identity> {
    return this.#client.get("/auth/me", undefined, options);
  }

  /** Makes a token for a user. It takes a secret key. */
  token(claims: UserClaims, options?: CallOptions): Promise<AccessToken> {
    // With no claims at all the route would mean the key's own rights, which must never be handed to a user.
    return this.#client.post("/auth/token", { ...claims, uid: claims?.uid ?? null }, { ...options, repeatable: true });
  }

  async #start(path: "/auth/signup" | "/auth/login", details: object, options?: CallOptions): Promise<SessionUser> {
    if (this.#session) return this.#session.start(path, details, options);
    throw failure("bad_request", "Accounts need a client with a clientKey, and no token or refresh");
  }

  /** Brings `user` up to date after a change that has been made, and must not look undone if this fails. */
  async #catchUp(): Done {
    await this.#session?.refresh().catch(() => {});
    return { success: true };
  }
}
