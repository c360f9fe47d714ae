// What crosses between the gateway and a tenant's object. The two may briefly run different releases, so this is
// plain data, and members are only ever added.

import {
  type KeyKind,
  type Problem,
  parseExact,
  QuartersError,
  type TenantAccess,
  type User,
  type Where,
} from "@quarters/protocol";

export const MAIN_BRANCH = "main";

/** The name of a branch's object. It decides where the data lives, so it never changes. */
export function objectName(tenantId: string, branch: string): string {
  return `${tenantId}/${branch}`;
}

/** A key whose signature the gateway has checked. Only the object knows whether it has been revoked. */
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
  /** The log-in that an account's token belongs to. */
  loginId?: string;
  /** In seconds since 1970. */
  expiresAt: number;
}

/** A token from another issuer. Only the tenant knows whom it trusts, so nothing of it has been verified. */
export interface OutsideCredential {
  kind: "outside";
  token: string;
}

/** An outside token once the tenant has verified it. */
export interface VerifiedOutside {
  kind: "verified";
  provider: "firebase" | "jwt";
  user: User;
  isEmailVerified: boolean;
  expiresAt: number;
  /** Names the issuers and secrets that it was verified under. */
  trust: string;
}

export type Credential = KeyCredential | TokenCredential | OutsideCredential;

export type CheckedCredential = KeyCredential | TokenCredential | VerifiedOutside;

/** Who sent a request. */
export interface Envelope {
  credential: Credential;
  requestId: string;
  /** The caller's network address. */
  address?: string;
  /** The page that the request came from, unless it is the deployment's own. */
  origin?: string;
  /** The way that the request came in, unless it is the REST API. It grants nothing. */
  via?: "mcp";
  /** Work that the operator does to many tenants. It does not extend a tenant's time to live. */
  isUpkeep?: boolean;
  /** The access that the request's route declares. The caller needs it as well as the command's own. */
  access?: TenantAccess;
}

/** The answer to a command. A failure is an answer too, with a problem as its body. */
export interface Reply<Value = unknown> {
  status: number;
  /** JSON. A long one is bytes, since RPC would count two for each character of a text. A stream has its own `headers`. */
  body: string | Uint8Array | ReadableStream<Uint8Array>;
  headers?: Record<string, string>;
  /** For the `ETag`. */
  version?: number;
  retryAfter?: number;
  /** The page's origin is not allowed, so the answer gets no CORS headers. */
  isOriginRefused?: boolean;
  /** Carries the type of a successful reply's body, and is never set. */
  value?: Value;
}

/** A key to store. The key itself never reaches the object. */
export interface NewKey {
  id: string;
  kind: KeyKind;
  hash: string;
  name?: string;
}

/** The header in which the gateway describes a socket that it hands over. */
export const UPGRADE_HEADER = "x-quarters-upgrade";

export interface Upgrade {
  envelope: Envelope;
  /** The secret by which a client keeps its `clientId` when it reconnects. */
  client?: string;
  /** The client offered our subprotocol, so the response must select it. */
  hasProtocol?: boolean;
  /** For an event stream: the one subscription that the socket starts with. */
  subscription?: { collection: string; where?: Where; hasTextValues?: boolean; since?: number };
}

/** The envelope of a call that Quarters makes itself, as the admin of the branch that has this epoch. */
export function operatorEnvelope(epoch: string): Envelope {
  const credential: TokenCredential = {
    kind: "token",
    grant: epoch,
    isAdmin: true,
    user: null,
    expiresAt: Number.MAX_SAFE_INTEGER,
  };
  return { credential, requestId: "internal" };
}

/** The body of a reply that is JSON. */
export function textOf({ body }: Reply): string {
  return typeof body === "string" ? body : new TextDecoder().decode(body as Uint8Array);
}

/** The value of a reply that is JSON. A refusal is thrown. */
export function unwrap<Value>(reply: Reply<Value>): Value {
  const value = parseExact(textOf(reply));
  if (reply.status >= 400) throw new QuartersError(value as Problem);
  return value as Value;
}
