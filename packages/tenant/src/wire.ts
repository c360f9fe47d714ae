// What crosses between the gateway and a tenant's object. The two may briefly run different releases, so this is
// plain data, and members are only ever added.
import type { KeyKind, User } from "@quarters/protocol";

/** A key whose signature the gateway has checked. The object knows whether it still stands. */
export interface KeyCredential {
  kind: "key";
  id: string;
  hash: string;
}

/** A token that Quarters issued, verified by the gateway. */
export interface TokenCredential {
  kind: "token";
  /** The id of the key that it was made from, or the tenant's epoch for a token from the operator. */
  grant: string;
  isAdmin: boolean;
  user: User | null;
  /** In seconds since 1970. */
  expiresAt: number;
}

export type Credential = KeyCredential | TokenCredential;

/** Who sent a request. */
export interface Envelope {
  credential: Credential;
  requestId: string;
}

/** The answer to a command. A failure is an answer too, with a problem as its body. */
export interface Reply {
  status: number;
  /** JSON. A long one is bytes, since RPC would count two for each character of a text. */
  body: string | Uint8Array;
  /** For the `ETag`. */
  version?: number;
  retryAfter?: number;
}

/** A key to store. The key itself never reaches the object. */
export interface NewKey {
  id: string;
  kind: KeyKind;
  hash: string;
  name?: string;
}

/** What makes an empty object a tenant. */
export interface Provision {
  id: string;
  branch: string;
  keys: NewKey[];
}
