import { type AuthProvider, failure, type QuartersError } from "@quarters/protocol";
import type { Caller } from "@quarters/store";
import type { CheckedCredential } from "./wire.ts";

/** A caller whose credential is valid. Its `user` is what permissions see, so an unverified email is left out of it. */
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
