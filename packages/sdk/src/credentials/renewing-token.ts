import type { AccessToken } from "@quarters/protocol";
import type { CredentialSource } from "./source.ts";

export const RENEWED_AT = 0.8;
/** After a failed early renewal, calls go on with the old token for this long before one of them tries again. */
export const PAUSE = 10_000;

type Issue = () => Promise<Omit<AccessToken, "token_type">>;

/** A token that is fetched when first needed, shared by concurrent calls, and renewed by the first call past 80% of its life. */
export class RenewingToken implements CredentialSource {
  readonly #issue: Issue;
  #held: { token: string; renewAt: number; expiresAt: number } | undefined;
  #pending: Promise<string> | undefined;

  constructor(issue: Issue) {
    this.#issue = issue;
  }

  async token(): Promise<string> {
    if (this.#held && Date.now() < this.#held.renewAt) return this.#held.token;
    this.#pending ??= this.#renew().finally(() => {
      this.#pending = undefined;
    });
    return this.#pending;
  }

  discard(token: string): boolean {
    // Calls that were refused together must not each throw away the token that the first of them fetched.
    if (this.#held?.token === token) this.#held = undefined;
    return true;
  }

  async #renew(): Promise<string> {
    // Counted on our own clock, so that a device with the wrong time renews no sooner and no later.
    const askedAt = Date.now();
    try {
      const { access_token: token, expires_in: seconds } = await this.#issue();
      this.#held = { token, renewAt: askedAt + seconds * 1000 * RENEWED_AT, expiresAt: askedAt + seconds * 1000 };
      return token;
    } catch (error) {
      const held = this.#held;
      if (!held || Date.now() >= held.expiresAt) throw error;
      held.renewAt = Math.min(Date.now() + PAUSE, held.expiresAt);
      return held.token;
    }
  }
}
