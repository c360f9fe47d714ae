import { hashPassword, verifyPassword } from "@quarters/store";
import { type Challenge, wrongPassword } from "@quarters/tenant";

/** With scrypt's 16 MB, five passes is one of the settings that OWASP gives as the least for passwords. */
const PASSES = 5;

export function hashAccountPassword(password: string): string {
  return hashPassword(password, PASSES);
}

/** The hash that a password matches. Where there is none to match, the refusal takes as long and reads the same. */
export function requirePassword(password: string, { passwordHash }: Challenge, refusal = wrongPassword): string {
  if (passwordHash === null) hashAccountPassword(password);
  if (passwordHash === null || !verifyPassword(password, passwordHash)) throw refusal();
  return passwordHash;
}
