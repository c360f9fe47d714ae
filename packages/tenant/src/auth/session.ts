import { type AuthProvider, failure, type QuartersError, type User } from "@quarters/protocol";
import { isSame } from "@quarters/schema";
import type { Caller } from "@quarters/store";
import { isAccountId } from "../accounts/accounts.ts";
import type { Tenant } from "../tenant.ts";
import type { CheckedCredential, TokenCredential } from "../wire.ts";

/** A caller whose credential stands. Its `user` is what permissions see, so an unverified email is left out of it. */
export interface Session extends Caller {
  provider: AuthProvider;
  /** The user's email, verified or not. */
  email: string | null;
  /** What a token made for this caller would depend on. An outside token has nothing of the kind. */
  grant?: string;
  /** The log-in of a built-in account. */
  loginId?: string;
  /** The network address that rate limits go by. */
  address: string;
  credential: CheckedCredential;
}

/** The one answer for a credential that is revoked, and for one whose tenant is gone. */
export function revoked(): QuartersError {
  return failure("unauthenticated", "The credential is not valid, or has been revoked");
}

function asUser(user: User, isEmailVerified: boolean): Pick<Session, "isAdmin" | "user" | "email" | "actor"> {
  return {
    isAdmin: false,
    user: isEmailVerified ? user : { ...user, email: null },
    email: user.email,
    actor: `user:${user.uid}`,
  };
}

/** A built-in account's role, teams and standing are read anew for each operation, and never from its token. */
function accountOf({ accounts, logins, id }: Tenant, uid: string, { loginId }: TokenCredential): [User, boolean] {
  const account = accounts.find(uid);
  if (!account || account.disabled || (loginId !== undefined && !logins.isOpen(loginId))) throw revoked();
  return [
    { uid, email: account.email, role: account.role, teams: account.teams, tenant_id: id },
    account.email_verified,
  ];
}

/** Checks what the gateway cannot: that the credential has not been revoked. */
export function openSession(tenant: Tenant, credential: CheckedCredential, address: string): Session {
  if (credential.kind === "key") {
    const { id: grant, hash } = credential;
    const key = tenant.keys.find(grant);
    if (key?.hash !== hash) throw revoked();
    const isAdmin = key.kind === "secret";
    return {
      isAdmin,
      user: null,
      email: null,
      actor: `key:${grant}`,
      provider: "tenant-api-key",
      grant,
      address,
      credential,
    };
  }
  if (credential.expiresAt * 1000 <= Date.now()) throw failure("unauthenticated", "The token has expired");
  if (credential.kind === "verified") {
    if (credential.trust !== tenant.settings.trust) throw revoked();
    return {
      ...asUser(credential.user, credential.isEmailVerified),
      provider: credential.provider,
      address,
      credential,
    };
  }
  const { grant, isAdmin, user, loginId } = credential;
  const isOperator = grant === tenant.epoch;
  if (!isOperator && !tenant.keys.find(grant)) throw revoked();
  if (!user)
    return {
      isAdmin,
      user,
      email: null,
      actor: isOperator ? "system" : `key:${grant}`,
      provider: "jwt",
      grant,
      address,
      credential,
    };
  const [current, isEmailVerified] = isAccountId(user.uid) ? accountOf(tenant, user.uid, credential) : [user, true];
  return { ...asUser(current, isEmailVerified), provider: "jwt", grant, loginId, address, credential };
}

/**
 * For a request that has waited: its credential is still not revoked, and its user's rights are as they were. A token
 * may expire meanwhile, as a slow line needs.
 */
export function requireStanding(tenant: Tenant, { credential, address, user }: Session): void {
  tenant.requireOpen();
  // Only the gateway can tell whether an outside token holds under the new settings.
  if (credential.kind === "verified" && credential.trust !== tenant.settings.trust)
    throw failure("conflict", "The tenant's issuers or secrets changed while the request ran. Try again");
  const lasting = { ...credential, expiresAt: Number.POSITIVE_INFINITY };
  if (isSame(openSession(tenant, lasting, address).user, user)) return;
  throw failure("conflict", "The caller's account changed while the request ran. Try again");
}

/** Counts operations against the caller's rate limit. An admin has none. */
export function chargeOperations({ limiter }: Tenant, { isAdmin, user, address }: Session, count: number): void {
  if (isAdmin) return;
  if (user) limiter.take("user", user.uid, count);
  else limiter.take("anonymous", address, count);
}
