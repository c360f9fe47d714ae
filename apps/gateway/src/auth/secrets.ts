import { createHash } from "node:crypto";
import { failure } from "@quarters/protocol";
import { BoundedMap } from "@quarters/tenant";
import type { Env } from "../http/env.ts";
import type { Principal } from "./principal.ts";

const MAX_REMEMBERED = 5000;
const MIN_LENGTHS = { QUARTERS_SYSTEM_KEY: 16, QUARTERS_KEY_SECRET: 32, QUARTERS_TOKEN_SECRET: 32 } as const;

/** A list that is never empty. The first secret signs; the others still verify, which is how one is rotated. */
type Rotation<Secret> = [Secret, ...Secret[]];

export interface TokenSecret {
  /** Names the secret in a token's header, and tells nothing of it. */
  id: string;
  bytes: Uint8Array;
}

/** The deployment's secrets, and the credentials that have been verified with them. */
export interface Secrets {
  systemKeyHash: Buffer;
  keySecrets: Rotation<string>;
  tokenSecrets: Rotation<TokenSecret>;
  verified: Map<string, Principal>;
}

let cached: { given: (string | undefined)[]; secrets: Secrets } | undefined;

export function sha256(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

function split(list = ""): Rotation<string> {
  return list.split(",").map((secret) => secret.trim()) as Rotation<string>;
}

function read(env: Env): Secrets {
  const weak = Object.entries(MIN_LENGTHS).filter(([name, minLength]) => {
    const value = env[name as keyof typeof MIN_LENGTHS] ?? "";
    return (name === "QUARTERS_SYSTEM_KEY" ? [value] : split(value)).some((secret) => secret.length < minLength);
  });
  if (weak.length > 0) {
    const needs = weak.map(([name, minLength]) => `${name} (at least ${minLength} characters)`).join(", ");
    throw failure("unavailable", `Quarters is not set up. Set these secrets: ${needs}`, { retryAfter: 3600 });
  }
  const tokenSecrets = split(env.QUARTERS_TOKEN_SECRET).map((secret) => ({
    id: sha256(`id:${secret}`).toString("hex").slice(0, 8),
    bytes: new TextEncoder().encode(secret),
  }));
  return {
    systemKeyHash: sha256(env.QUARTERS_SYSTEM_KEY ?? ""),
    keySecrets: split(env.QUARTERS_KEY_SECRET),
    tokenSecrets: tokenSecrets as Rotation<TokenSecret>,
    verified: new BoundedMap(MAX_REMEMBERED),
  };
}

/** Throws when a secret is missing or short: there are no defaults. An isolate may outlive a change of secrets. */
export function secretsOf(env: Env): Secrets {
  const given = [env.QUARTERS_SYSTEM_KEY, env.QUARTERS_KEY_SECRET, env.QUARTERS_TOKEN_SECRET];
  if (!cached?.given.every((secret, at) => secret === given[at])) cached = { given, secrets: read(env) };
  return cached.secrets;
}
