import { failure } from "@quarters/protocol";
import { createLocalJWKSet, errors, type JWTVerifyGetKey } from "jose";
import { readText } from "../core/streams.ts";

const SECOND = 1000;
const HOUR = 3600 * SECOND;
const FETCH_TIME_LIMIT = 5 * SECOND;
/** Anyone can send a token with an unknown key id, so those fetch the set no more often than this. */
const COOLDOWN = 5 * SECOND;
/** While the issuer is down, its last keys serve for this long past their time. */
const STALE_LIMIT = 24 * HOUR;
const MAX_BYTES = 256 * 1024;

function unreachable(): Error {
  return failure("unavailable", "The key set of the token's issuer could not be fetched", {
    retryAfter: COOLDOWN / SECOND,
  });
}

/** An issuer's public keys. They are kept as long as its `Cache-Control` says, and fetched early for a new key id. */
export class KeySet {
  readonly #url: string;
  #keys: JWTVerifyGetKey | undefined;
  #freshUntil = 0;
  #cooldownUntil = 0;
  #isDown = false;
  #loading: Promise<void> | undefined;

  constructor(url: string) {
    this.#url = url;
  }

  readonly resolve: JWTVerifyGetKey = async (header, token) => {
    const isStale = Date.now() >= this.#freshUntil;
    if (isStale) await this.#refresh();
    try {
      return await this.#usable()(header, token);
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
      if (!isStale) await this.#refresh(COOLDOWN);
      // The key may be a new one, and a 401 would have the app sign its user out.
      if (this.#isDown) throw unreachable();
      return this.#usable()(header, token);
    }
  };

  #usable(): JWTVerifyGetKey {
    if (this.#keys && Date.now() < this.#freshUntil + STALE_LIMIT) return this.#keys;
    throw unreachable();
  }

  async #refresh(cooldown = 0): Promise<void> {
    if (!this.#loading && Date.now() >= this.#cooldownUntil) {
      this.#cooldownUntil = Date.now() + cooldown;
      this.#loading = this.#load().finally(() => {
        this.#loading = undefined;
      });
    }
    await this.#loading;
  }

  async #load(): Promise<void> {
    try {
      // A redirect is not followed, since it could lead past the check of the address.
      const response = await fetch(this.#url, { redirect: "manual", signal: AbortSignal.timeout(FETCH_TIME_LIMIT) });
      const text = await readText(response, MAX_BYTES);
      if (response.status !== 200) throw new Error(`it answered ${response.status}`);
      this.#keys = createLocalJWKSet(JSON.parse(text));
      const seconds = Number(/max-age=(\d+)/.exec(response.headers.get("cache-control") ?? "")?.[1] ?? 3600);
      this.#freshUntil = Date.now() + Math.min(Math.max(seconds * SECOND, COOLDOWN), 24 * HOUR);
      this.#isDown = false;
    } catch (error) {
      this.#isDown = true;
      this.#cooldownUntil = Date.now() + COOLDOWN;
      console.warn(`The key set at ${this.#url} could not be fetched: ${error}`);
    }
  }
}
