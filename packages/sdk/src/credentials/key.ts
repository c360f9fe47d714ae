import type { AccessToken } from "@quarters/protocol";
import { clientFailure } from "../http/errors.ts";
import type { Wire } from "../http/wire.ts";
import { RenewingToken } from "./renewing-token.ts";
import { type CredentialSource, fixedCredential } from "./source.ts";

async function exchange(wire: Wire, key: string): Promise<AccessToken> {
  const body = await wire.send({ method: "POST", path: "/auth/token", headers: { "x-api-key": key } });
  const { access_token, expires_in } = (body ?? {}) as Partial<AccessToken>;
  if (typeof access_token === "string" && typeof expires_in === "number") return body as AccessToken;
  throw clientFailure("bad_response", "The server gave no token for the key. Check baseUrl", undefined, 200);
}

/** A tenant's key is exchanged for tokens. The system key has no tenant, and so no token. */
export function keyCredential(wire: Wire, key: string): CredentialSource {
  return /^[sp]k_/.test(key) ? new RenewingToken(() => exchange(wire, key)) : fixedCredential(key);
}
