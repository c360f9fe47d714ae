import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";

/** Encrypts text under a key that is never stored, so that a staged password reaches no disk in the clear. */
export class Seal {
  readonly #key = randomBytes(32);

  close(text: string): string {
    const nonce = randomBytes(16);
    const cipher = createCipheriv("aes-256-ctr", this.#key, nonce);
    return Buffer.concat([nonce, cipher.update(text, "utf8"), cipher.final()]).toString("base64");
  }

  open(sealed: string): string {
    const bytes = Buffer.from(sealed, "base64");
    const cipher = createDecipheriv("aes-256-ctr", this.#key, bytes.subarray(0, 16));
    return Buffer.concat([cipher.update(bytes.subarray(16)), cipher.final()]).toString();
  }
}
