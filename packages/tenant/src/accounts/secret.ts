import { createHash, randomBytes } from "node:crypto";

/** 160 random bits, as hex. */
export function newSecret(): string {
  return randomBytes(20).toString("hex");
}

/** What is stored in a secret's place. A secret this random needs no slow hash. */
export function digest(secret: string): string {
  return createHash("sha256").update(secret).digest("base64url").slice(0, 32);
}
