import { failure, type Issuer, QuartersError } from "@quarters/protocol";
import { displayNameShape, labelShape, roleShape, teamsShape, uidShape } from "@quarters/protocol/shapes";
import { refusalOf } from "@quarters/proxy-fetch/guard";
import { decodeJwt, decodeProtectedHeader, errors, type JWTPayload, jwtVerify } from "jose";
import { z } from "zod";
import { isAccountId } from "../accounts/accounts.ts";
import type { Core } from "../core/core.ts";
import { BoundedMap } from "../core/values.ts";
import type { VerifiedOutside } from "../core/wire.ts";
import { SYSTEM } from "../core/writer.ts";
import type { TenantSettings } from "../settings/settings.ts";
import { KeySet } from "./key-set.ts";

/** How far an issuer's clock may run ahead, in seconds. Expiry gets no such allowance. */
const CLOCK_TOLERANCE = 60;
const CACHE_LIMITS = { count: 1000, characters: 4000 };

const claimsShape = z.object({
  sub: uidShape,
  exp: z.number(),
  iat: z.number().optional(),
  email: labelShape(254).nullish(),
  role: roleShape.nullish(),
  teams: teamsShape.nullish(),
  display_name: displayNameShape.optional().catch(undefined),
  name: displayNameShape.optional().catch(undefined),
});

function refused(why: string): QuartersError {
  return failure("unauthenticated", `The token is not valid: ${why}`);
}

/** A Firebase project as an issuer. Google serves the keys of ID tokens as X.509 and, here, as a JWK set. */
function firebaseIssuer(projectId: string): Issuer {
  return {
    issuer: `https://securetoken.google.com/${projectId}`,
    audience: projectId,
    jwksUrl: "https://www.googleapis.com/service_accounts/v1/jwk/securetoken@system.gserviceaccount.com",
  };
}

function isFirebase({ issuer }: Issuer): boolean {
  return issuer.startsWith("https://securetoken.google.com/");
}

/** What Firebase asks of an ID token beyond its signature, issuer, audience and expiry. `latest` is now, in seconds. */
function meetsFirebaseRules(kid: unknown, { aud, sub = "", iat, auth_time }: JWTPayload, latest: number): boolean {
  const isPast = (time: unknown): boolean => typeof time === "number" && time <= latest;
  return typeof kid === "string" && typeof aud === "string" && sub.length <= 128 && isPast(iat) && isPast(auth_time);
}

export interface OutsideTokenDeps extends Pick<Core, "identity" | "env" | "store" | "writer"> {
  settings: TenantSettings;
}

/** Verifies tokens that Quarters did not issue, under one version of a tenant's settings. */
export class OutsideTokens {
  readonly trust: string;
  readonly #secrets: string[];
  readonly #deps: OutsideTokenDeps;
  readonly #issuers: Issuer[];
  readonly #keySets = new Map<string, KeySet>();
  readonly #verified = new BoundedMap<string, VerifiedOutside>(CACHE_LIMITS.count);

  constructor(deps: OutsideTokenDeps) {
    this.#deps = deps;
    this.trust = deps.settings.trust;
    const { firebaseProjectId, issuers, jwtSecrets } = deps.settings.current.auth;
    this.#secrets = jwtSecrets;
    this.#issuers = [...(firebaseProjectId ? [firebaseIssuer(firebaseProjectId)] : []), ...issuers];
  }

  async verify(token: string): Promise<VerifiedOutside> {
    const known = this.#verified.get(token);
    if (known) return known;
    try {
      const { alg, kid } = decodeProtectedHeader(token);
      const verified = alg === "RS256" ? await this.#fromIssuer(token, kid) : await this.#fromSecret(token);
      if (token.length <= CACHE_LIMITS.characters) this.#verified.set(token, verified);
      return verified;
    } catch (error) {
      if (error instanceof QuartersError) throw error;
      throw refused(error instanceof errors.JWTExpired ? "it has expired" : "its signature or claims do not hold");
    }
  }

  async #fromIssuer(token: string, kid: unknown): Promise<VerifiedOutside> {
    const { iss, aud } = decodeJwt(token);
    const trusted = this.#issuers.find(({ issuer, audience }) => issuer === iss && [aud].flat().includes(audience));
    if (!trusted || refusalOf(trusted.jwksUrl, this.#deps.env.QUARTERS_ALLOW_HOSTS)) {
      throw refused("this tenant does not trust its issuer and audience");
    }
    const keySet = this.#keySets.get(trusted.jwksUrl) ?? new KeySet(trusted.jwksUrl);
    this.#keySets.set(trusted.jwksUrl, keySet);
    const { payload } = await jwtVerify(token, keySet.resolve, {
      algorithms: ["RS256"],
      clockTolerance: CLOCK_TOLERANCE,
    });
    if (isFirebase(trusted) && !meetsFirebaseRules(kid, payload, Date.now() / 1000 + CLOCK_TOLERANCE)) {
      throw refused("it is not a Firebase ID token");
    }
    const prefix = trusted.uidPrefix ?? "";
    if (!prefix && this.#issuers.some(({ uidPrefix }) => uidPrefix && payload.sub?.startsWith(uidPrefix))) {
      throw refused("its sub belongs to another issuer");
    }
    // Anyone may sign up with any address at most providers, so it counts only when the provider vouches for it.
    return this.#accept(payload, "firebase", prefix, payload.email_verified === true);
  }

  async #fromSecret(token: string): Promise<VerifiedOutside> {
    for (const secret of this.#secrets) {
      try {
        const options = { algorithms: ["HS256"], clockTolerance: CLOCK_TOLERANCE };
        const { payload } = await jwtVerify(token, new TextEncoder().encode(secret), options);
        return this.#accept(payload, "jwt", "", payload.email_verified !== false);
      } catch (error) {
        if (!(error instanceof errors.JWSSignatureVerificationFailed)) throw error;
      }
    }
    throw refused("its signature or claims do not hold");
  }

  #accept(
    payload: JWTPayload,
    provider: VerifiedOutside["provider"],
    prefix: string,
    isVerified: boolean,
  ): VerifiedOutside {
    const {
      identity: { id },
      store,
      settings,
      writer,
    } = this.#deps;
    const parsed = claimsShape.safeParse(payload);
    if (!parsed.success) throw refused(`its claim ${String(parsed.error.issues[0]?.path[0])} is missing or malformed`);
    const { sub, exp, iat, display_name, name } = parsed.data;
    const [uid, now] = [prefix + sub, Date.now()];
    if (payload.tenant_id !== id) throw refused("it is for another tenant");
    if (exp * 1000 <= now) throw refused("it has expired");
    if ((iat ?? 0) > now / 1000 + CLOCK_TOLERANCE) throw refused("it was issued in the future");
    if (isAccountId(uid) || !uidShape.safeParse(uid).success)
      throw refused("its sub is too long, or names a built-in account");
    // The settings may have changed while the keys were being fetched.
    if (writer.isClosed || settings.trust !== this.trust) {
      throw refused("the tenant's settings have just changed");
    }
    const [email, role, teams] = [parsed.data.email ?? null, parsed.data.role ?? null, parsed.data.teams ?? []];
    const issuedAt = iat ? Math.round(iat * 1000) : undefined;
    writer.write(SYSTEM, () => store.noteProfile({ uid, displayName: display_name ?? name, role, teams, issuedAt }));
    const user = { uid, email, role, teams, tenant_id: id };
    return { kind: "verified", provider, user, isEmailVerified: isVerified, expiresAt: exp, trust: this.trust };
  }
}
