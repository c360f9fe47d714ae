import { failure, QuartersError, type User } from "@quarters/protocol";
import { isSame } from "@quarters/schema";
import { type Accounts, isAccountId } from "../accounts/accounts.ts";
import type { Logins } from "../accounts/logins.ts";
import { revoked, type Session } from "../core/session.ts";
import type { CheckedCredential, Credential } from "../core/wire.ts";
import type { Keys } from "../keys/keys.ts";
import { type OutsideTokenDeps, OutsideTokens } from "./outside-tokens.ts";

/** The refusal of a page's origin, whose response must get no CORS headers. */
export class OriginRefused extends QuartersError {}

/** Whether a page of this origin may call a tenant whose `cors.origins` is `allowed`. */
function isAllowedOrigin(allowed: string[] | null, origin: string): boolean {
  const matches = (entry: string): boolean => {
    const [scheme, domain] = entry.split("://*");
    if (domain === undefined) return entry === "*" || entry === origin;
    return origin.startsWith(`${scheme}://`) && origin.endsWith(domain);
  };
  return allowed?.some(matches) ?? true;
}

function asUser(user: User, isEmailVerified: boolean): Pick<Session, "isAdmin" | "user" | "email" | "actor"> {
  return {
    isAdmin: false,
    user: isEmailVerified ? user : { ...user, email: null },
    email: user.email,
    actor: `user:${user.uid}`,
  };
}

interface Deps extends OutsideTokenDeps {
  keys: Keys;
  accounts: Accounts;
  logins: Logins;
}

/** Turns credentials into sessions. It checks what the gateway cannot: that a credential has not been revoked. */
export class Sessions {
  readonly #deps: Deps;
  #outsideTokens: OutsideTokens | undefined;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** Verifies a token from another issuer. The gateway has verified any other credential. */
  async verify(credential: Credential): Promise<CheckedCredential> {
    if (credential.kind !== "outside") return credential;
    // A new verifier forgets all that the old issuers and secrets had verified.
    if (this.#outsideTokens?.trust !== this.#deps.settings.trust) this.#outsideTokens = new OutsideTokens(this.#deps);
    return this.#outsideTokens.verify(credential.token);
  }

  /** Throws unless the credential is valid now, and the page's origin is allowed. */
  open(credential: CheckedCredential, address: string, origin?: string): Session {
    if (credential.kind !== "key" && credential.expiresAt * 1000 <= Date.now()) {
      throw failure("unauthenticated", "The token has expired");
    }
    const session = this.#sessionOf(credential, address);
    if (origin === undefined || isAllowedOrigin(this.#deps.settings.current.cors.origins, origin)) return session;
    throw new OriginRefused(failure("forbidden", "This page's origin is not in the tenant's cors.origins").problem);
  }

  /**
   * Throws if the credential has been revoked since the session was opened, or its user's rights have changed. A token
   * may expire meanwhile, so that a slow upload can finish.
   */
  revalidate({ credential, address, user }: Session): void {
    // An outside token would have to be verified again under the new settings, which cannot be done synchronously.
    if (credential.kind === "verified" && credential.trust !== this.#deps.settings.trust) {
      throw failure("conflict", "The tenant's issuers or secrets changed while the request ran. Try again");
    }
    if (isSame(this.#sessionOf(credential, address).user, user)) return;
    throw failure("conflict", "The caller's account changed while the request ran. Try again");
  }

  #sessionOf(credential: CheckedCredential, address: string): Session {
    const { keys, settings, identity } = this.#deps;
    if (credential.kind === "key") {
      const { id: grant, hash } = credential;
      const key = keys.find(grant);
      if (key?.hash !== hash) throw revoked();
      const [isAdmin, actor] = [key.kind === "secret", `key:${grant}`];
      return { isAdmin, user: null, email: null, actor, provider: "tenant-api-key", grant, address, credential };
    }
    if (credential.kind === "verified") {
      if (credential.trust !== settings.trust) throw revoked();
      const { user, isEmailVerified, provider } = credential;
      return { ...asUser(user, isEmailVerified), provider, address, credential };
    }
    const { grant, isAdmin, user, loginId } = credential;
    const isOperator = grant === identity.epoch;
    if (!isOperator && !keys.find(grant)) throw revoked();
    if (!user) {
      const actor = isOperator ? "system" : `key:${grant}`;
      return { isAdmin, user, email: null, actor, provider: "jwt", grant, address, credential };
    }
    const [current, isEmailVerified] = isAccountId(user.uid) ? this.#accountOf(user.uid, loginId) : [user, true];
    return { ...asUser(current, isEmailVerified), provider: "jwt", grant, loginId, address, credential };
  }

  /** A built-in account's role, teams and state are read for each operation, and never taken from its token. */
  #accountOf(uid: string, loginId: string | undefined): [user: User, isEmailVerified: boolean] {
    const { accounts, logins, identity } = this.#deps;
    const account = accounts.find(uid);
    if (!account || account.disabled || (loginId !== undefined && !logins.isOpen(loginId))) throw revoked();
    const { email, role, teams } = account;
    return [{ uid, email, role, teams, tenant_id: identity.id }, account.email_verified];
  }
}
