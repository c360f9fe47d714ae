import { createHash, randomBytes } from "node:crypto";
import { failure } from "@quarters/protocol";
import { stringifyExact } from "@quarters/schema";

/** 160 random bits, as hex. */
export function newSecret(): string {
  return randomBytes(20).toString("hex");
}

/** What is stored in a secret's place. A secret this random needs no slow hash. */
export function digest(secret: string): string {
  return createHash("sha256").update(secret).digest("base64url").slice(0, 32);
}

/** A value as JSON text, refused past a length. */
export function boundedJson(value: unknown, max: number, what: string): string {
  const json = stringifyExact(value ?? null);
  if (json.length > max) throw failure("too_large", `${what} may have at most ${max} characters as JSON`);
  return json;
}

/** A map that forgets its longest-unwritten entry when it is full. Objects share an isolate's 128 MB. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  readonly #capacity: number;

  constructor(capacity: number) {
    super();
    this.#capacity = capacity;
  }

  override set(key: Key, value: Value): this {
    if (!this.delete(key) && this.size >= this.#capacity) this.delete(this.keys().next().value as Key);
    return super.set(key, value);
  }
}
