import type { KeyInfo, KeyKind } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import { segment } from "../http/url.ts";

/**
 * The tenant's keys, for an admin.
 *
 * @example
 * const { key } = await app.admin.keys.create({ kind: "publishable", name: "Website" });
 */
export class KeysResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  list(options?: CallOptions): Promise<{ data: KeyInfo[] }> {
    return this.#client.get("/admin/keys", undefined, options);
  }

  /** The answer holds the key, which is shown only this once. */
  create(key: { kind: KeyKind; name?: string }, options?: CallOptions): Promise<KeyInfo & { key: string }> {
    return this.#client.post("/admin/keys", key, options);
  }

  /** Revokes a key, and the tokens that were made from it. */
  async delete(id: string, options?: CallOptions): Promise<{ success: true }> {
    return this.#client.delete(`/admin/keys/${segment(id, "key")}`, options);
  }
}
