import type { AccessToken, Identity, UserClaims } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";

/**
 * Who the caller is, and tokens for users.
 *
 * @example
 * const { access_token } = await app.auth.token({ uid: "ada", role: "editor" });
 */
export class AuthResource {
  readonly #client: QuartersClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  me(options?: CallOptions): Promise<Identity> {
    return this.#client.get("/auth/me", undefined, options);
  }

  /** Makes a token for a user. It takes a secret key. */
  token(claims: UserClaims, options?: CallOptions): Promise<AccessToken> {
    // With no claims at all the route would mean the key's own rights, which must never be handed to a user.
    return this.#client.post("/auth/token", { ...claims, uid: claims?.uid ?? null }, { ...options, repeatable: true });
  }
}
