import type { Issuer } from "@quarters/protocol";
import type { JWTPayload } from "jose";

/** A Firebase project as an issuer. Google serves the keys of ID tokens as X.509 and, here, as a JWK set. */
export function firebaseIssuer(projectId: string): Issuer {
  return {
    issuer: `https://securetoken.google.com/${projectId}`,
    audience: projectId,
    jwksUrl: "https://www.googleapis.com/service_accounts/v1/jwk/securetoken@system.gserviceaccount.com",
  };
}

export function isFirebase({ issuer }: Issuer): boolean {
  return issuer.startsWith("https://securetoken.google.com/");
}

/** What Firebase asks of an ID token beyond its signature, issuer, audience and expiry. `latest` is now, in seconds. */
export function meetsFirebaseRules(
  kid: unknown,
  { aud, sub = "", iat, auth_time }: JWTPayload,
  latest: number,
): boolean {
  const isPast = (time: unknown): boolean => typeof time === "number" && time <= latest;
  return typeof kid === "string" && typeof aud === "string" && sub.length <= 128 && isPast(iat) && isPast(auth_time);
}
