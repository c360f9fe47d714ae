import { timingSafeEqual } from "node:crypto";
import { failure } from "@quarters/protocol";
import type { Env, RequestContext } from "../http/env.ts";
import { verifyKey } from "./keys.ts";
import type { Principal, TenantPrincipal } from "./principal.ts";
import { type Secrets, secretsOf, sha256 } from "./secrets.ts";
import { expired, routeOutsideToken, verifyToken } from "./tokens.ts";

const MAX_CHARACTERS = 40_000;
const MAX_REMEMBERED_CHARACTERS = 1000;

/** The credential in a request's headers. A user's token goes before the app's key, where both are sent. */
function credentialOf({ req }: RequestContext): string {
  const authorization = req.raw.headers.get("authorization");
  const bearer = authorization && /^bearer /i.test(authorization) ? authorization.slice(7).trim() : undefined;
  const credential = bearer || req.raw.headers.get("x-api-key");
  if (credential) return credential;
  throw failure("unauthenticated", "Send a key or token in x-api-key, or as Authorization: Bearer");
}

async function verify(secrets: Secrets, credential: string): Promise<Principal> {
  if (credential.length <= MAX_CHARACTERS) {
    if (timingSafeEqual(sha256(credential), secrets.systemKeyHash)) return "system";
    const principal =
      verifyKey(secrets, credential) ?? (await verifyToken(secrets, credential)) ?? routeOutsideToken(credential);
    if (principal) return principal;
  }
  throw failure("unauthenticated", "The credential is not valid");
}

/**
 * Finds who a credential names, without asking any object. Only the proof of its signature is remembered: whether it
 * has been revoked is for the tenant's object to say, on every request.
 */
async function identify(env: Env, credential: string): Promise<Principal> {
  const secrets = secretsOf(env);
  const { verified } = secrets;
  let principal = verified.get(credential);
  if (!principal) {
    principal = await verify(secrets, credential);
    const isVerified = principal === "system" || principal.credential.kind !== "outside";
    if (isVerified && credential.length <= MAX_REMEMBERED_CHARACTERS) verified.set(credential, principal);
  }
  const token = principal !== "system" && principal.credential.kind === "token" ? principal.credential : undefined;
  if (token && token.expiresAt * 1000 <= Date.now()) throw expired();
  return principal;
}

export async function authenticate(context: RequestContext): Promise<Principal> {
  // A deployment without secrets says so, even to a request without a credential.
  secretsOf(context.env);
  return identify(context.env, credentialOf(context));
}

function requireTenant(principal: Principal): TenantPrincipal {
  if (principal !== "system") return principal;
  throw failure("forbidden", "The system key has no tenant. Get a tenant's token from POST /system/tenants/:id/token");
}

/** The tenant that a credential names. The system key belongs to none. */
export async function identifyTenant(env: Env, credential: string): Promise<TenantPrincipal> {
  return requireTenant(await identify(env, credential));
}

export async function requireOperator(context: RequestContext): Promise<void> {
  if ((await authenticate(context)) !== "system") throw failure("forbidden", "This needs the system key");
}

/** The caller's tenant, by the credential in the request's headers unless one is given. */
export function authenticateTenant(context: RequestContext, credential?: string): Promise<TenantPrincipal> {
  secretsOf(context.env);
  return identifyTenant(context.env, credential ?? credentialOf(context));
}
