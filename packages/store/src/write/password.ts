import { randomBytes, scryptSync, timingSafeEqual } from "node:crypto";

const COST = 2 ** 14;
const BLOCK_SIZE = 8;
const KEY_BYTES = 32;

function derive(password: string, salt: Buffer, N: number, r: number, p: number): Buffer {
  // The same password may be typed with composed or decomposed accents, depending on the keyboard.
  return scryptSync(password.normalize("NFKC"), salt, KEY_BYTES, { N, r, p });
}

/**
 * Hashes with scrypt, using 16 MB of memory and `passes` passes. The result includes its parameters, so that they can
 * be raised later.
 *
 * @example
 * verifyPassword("secret", hashPassword("secret")); // true
 */
export function hashPassword(password: string, passes = 1): string {
  const salt = randomBytes(16);
  const hash = derive(password, salt, COST, BLOCK_SIZE, passes);
  return ["scrypt", COST, BLOCK_SIZE, passes, salt.toString("base64url"), hash.toString("base64url")].join("$");
}

/** Whether a password matches a hash from {@link hashPassword}. */
export function verifyPassword(password: string, stored: string): boolean {
  const [kind, N, r, p, salt = "", hash = ""] = stored.split("$");
  const expected = Buffer.from(hash, "base64url");
  if (kind !== "scrypt" || expected.length !== KEY_BYTES) return false;
  return timingSafeEqual(derive(password, Buffer.from(salt, "base64url"), Number(N), Number(r), Number(p)), expected);
}
