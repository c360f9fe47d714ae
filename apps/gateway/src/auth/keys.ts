// A key is `<sk|pk>_<tenant>_<branch>_<id>_<random><signature>`. It names its object, and the signature lets the
// gateway refuse a forged one without waking an object. The object holds its hash, and knows whether it is revoked.

import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import type { KeyKind } from "@quarters/protocol";
import type { KeyCredential, NewKey } from "@quarters/tenant";
import type { BranchRef } from "./principal.ts";
import { type Secrets, sha256 } from "./secrets.ts";

const KEY = /^([sp]k_([a-z0-9-]{1,63})_([a-z0-9-]{1,63})_([0-9a-f]{16})_[0-9a-f]{32})([0-9a-f]{24})$/;

function sign(secret: string, text: string): string {
  return createHmac("sha256", secret).update(text).digest("hex").slice(0, 24);
}

/** A new key, to show once, and what the tenant stores of it. */
export function makeKey(
  secrets: Secrets,
  { tenantId, branch }: BranchRef,
  kind: KeyKind,
): { key: string; stored: NewKey } {
  const id = randomBytes(8).toString("hex");
  const text = [kind === "secret" ? "sk" : "pk", tenantId, branch, id, randomBytes(16).toString("hex")].join("_");
  const key = text + sign(secrets.keySecrets[0], text);
  return { key, stored: { id, kind, hash: sha256(key).toString("hex") } };
}

/** The two keys that a new tenant or branch starts with. */
export function makeKeyPair(secrets: Secrets, branch: BranchRef): { keys: Record<KeyKind, string>; stored: NewKey[] } {
  const [secret, publishable] = [makeKey(secrets, branch, "secret"), makeKey(secrets, branch, "publishable")];
  return { keys: { secret: secret.key, publishable: publishable.key }, stored: [secret.stored, publishable.stored] };
}

/** The tenant and the credential of a key that this deployment made, or undefined. */
export function verifyKey(secrets: Secrets, key: string): (BranchRef & { credential: KeyCredential }) | undefined {
  const [, text, tenantId = "", branch = "", id = "", signature = ""] = KEY.exec(key) ?? [];
  if (text === undefined) return undefined;
  const isSigned = secrets.keySecrets.some((secret) =>
    timingSafeEqual(Buffer.from(sign(secret, text)), Buffer.from(signature)),
  );
  return isSigned
    ? { tenantId, branch, credential: { kind: "key", id, hash: sha256(key).toString("hex") } }
    : undefined;
}
