import { type AuthProvider, failure, type QuartersError } from "@quarters/protocol";
import type { Caller } from "@quarters/store";
import type { Tenant } from "../tenant.ts";
import type { Credential } from "../wire.ts";

/** A caller whose credential stands. */
export interface Session extends Caller {
  provider: AuthProvider;
  /** What a token made for this caller would depend on. */
  grant: string;
}

/** The one answer for a credential that is revoked, and for one whose tenant is gone. */
export function revoked(): QuartersError {
  return failure("unauthenticated", "The credential is not valid, or has been revoked");
}

/** Checks what the gateway cannot: that the credential has not been revoked. */
export function openSession(tenant: Tenant, credential: Credential): Session {
  if (credential.kind === "key") {
    const key = tenant.keys.find(credential.id);
    if (key?.hash !== credential.hash) throw revoked();
    const grant = credential.id;
    return { isAdmin: key.kind === "secret", user: null, actor: `key:${grant}`, provider: "tenant-api-key", grant };
  }
  const { grant, isAdmin, user } = credential;
  const isOperator = grant === tenant.epoch;
  if (!isOperator && !tenant.keys.find(grant)) throw revoked();
  const actor = user ? `user:${user.uid}` : isOperator ? "system" : `key:${grant}`;
  return { isAdmin, user, actor, provider: "jwt", grant };
}
