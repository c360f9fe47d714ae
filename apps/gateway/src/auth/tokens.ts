import { type AccessToken, failure, type QuartersError, type UserClaims } from "@quarters/protocol";
import { TENANT_ID } from "@quarters/protocol/shapes";
import { MAIN_BRANCH, type OutsideCredential, type TokenCredential, type TokenGrant } from "@quarters/tenant";
import { decodeJwt, decodeProtectedHeader, errors, type JWTPayload, jwtVerify, SignJWT } from "jose";
import type { BranchRef } from "./principal.ts";
import type { Secrets } from "./secrets.ts";

const ISSUER = "quarters";
const DEFAULT_SECONDS = 3600;

interface Claims extends JWTPayload {
  tenant_id: string;
  branch: string;
  grant: string;
  exp: number;
  admin?: true;
  sid?: string;
  email?: string;
  role?: string;
  teams?: string[];
}

export function expired(): QuartersError {
  return failure("unauthenticated", "The token has expired");
}

/** Signs an access token: a user's, or else one with the rights of the key that it is made from. */
export async function issueToken(
  secrets: Secrets,
  target: BranchRef,
  grant: TokenGrant & { loginId?: string },
  user?: UserClaims,
): Promise<AccessToken> {
  const [secret] = secrets.tokenSecrets;
  const seconds = user?.ttl ?? DEFAULT_SECONDS;
  const claims: Claims = {
    iss: ISSUER,
    sub: user?.uid,
    tenant_id: target.tenantId,
    branch: target.branch,
    grant: grant.grant,
    sid: grant.loginId,
    admin: grant.isAdmin || undefined,
    email: user?.email,
    role: user?.role,
    teams: user?.teams,
    exp: Math.ceil(Date.now() / 1000) + seconds,
  };
  const token = new SignJWT(claims).setProtectedHeader({ alg: "HS256", typ: "JWT", kid: secret.id }).setIssuedAt();
  return { access_token: await token.sign(secret.bytes), token_type: "Bearer", expires_in: seconds };
}

/** The tenant and the credential of a token that this deployment signed, or undefined. Throws once it has expired. */
export async function verifyToken(
  secrets: Secrets,
  token: string,
): Promise<(BranchRef & { credential: TokenCredential }) | undefined> {
  try {
    const { kid } = decodeProtectedHeader(token);
    const secret = secrets.tokenSecrets.find(({ id }) => id === kid);
    if (!secret) return undefined;
    const { payload } = await jwtVerify<Claims>(token, secret.bytes, { algorithms: ["HS256"], issuer: ISSUER });
    const { tenant_id, branch, grant, sub, email = null, role = null, teams = [], exp, sid: loginId } = payload;
    const user = sub === undefined ? null : { uid: sub, email, role, teams, tenant_id };
    const credential: TokenCredential = {
      kind: "token",
      grant,
      isAdmin: payload.admin === true,
      user,
      loginId,
      expiresAt: exp,
    };
    return { tenantId: tenant_id, branch, credential };
  } catch (error) {
    if (error instanceof errors.JWTExpired) throw expired();
    return undefined;
  }
}

/** Sends a token from another issuer to the tenant that it claims, which alone can verify it. */
export function routeOutsideToken(token: string): (BranchRef & { credential: OutsideCredential }) | undefined {
  try {
    const [{ alg }, { iss, tenant_id: tenantId }] = [decodeProtectedHeader(token), decodeJwt(token)];
    const isOutside = iss !== ISSUER && (alg === "RS256" || alg === "HS256");
    if (!isOutside || typeof tenantId !== "string" || !TENANT_ID.test(tenantId)) return undefined;
    return { tenantId, branch: MAIN_BRANCH, credential: { kind: "outside", token } };
  } catch {
    return undefined;
  }
}
