// A link carries all that serving its file takes, so following one wakes no tenant. It is sealed with a key that
// nothing else uses, so it can neither be changed nor pass as an access token.

import { createHmac } from "node:crypto";
import { failure } from "@quarters/protocol";
import type { LocatedFile } from "@quarters/tenant";
import { decodeProtectedHeader, EncryptJWT, errors, jwtDecrypt } from "jose";
import type { Secrets, TokenSecret } from "../auth/secrets.ts";

/** `exp` is in seconds since 1970. */
type Claims = { file: LocatedFile; exp: number };

function keyOf({ bytes }: TokenSecret): Uint8Array {
  return new Uint8Array(createHmac("sha256", bytes).update("file link").digest());
}

export function sealLink({ tokenSecrets: [secret] }: Secrets, claims: Claims): Promise<string> {
  return new EncryptJWT(claims)
    .setProtectedHeader({ alg: "dir", enc: "A256GCM", kid: secret.id })
    .encrypt(keyOf(secret));
}

export async function openLink({ tokenSecrets }: Secrets, token: string): Promise<Claims> {
  try {
    const { kid } = decodeProtectedHeader(token);
    const secret = tokenSecrets.find(({ id }) => id === kid) ?? tokenSecrets[0];
    const algorithms = { keyManagementAlgorithms: ["dir"], contentEncryptionAlgorithms: ["A256GCM"] };
    return (await jwtDecrypt<Claims>(token, keyOf(secret), algorithms)).payload;
  } catch (error) {
    throw failure("forbidden", error instanceof errors.JWTExpired ? "The link has expired" : "The link is not valid");
  }
}
