import type { Settings, SettingsChanges } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";

/**
 * The tenant's settings, for an admin. Secrets are never read back.
 *
 * @example
 * await app.admin.settings.update({ cors: { origins: ["https://app.example.com"] } });
 */
export class SettingsResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  get(options?: CallOptions): Promise<Settings> {
    return this.#client.get("/admin/settings", undefined, options);
  }

  /** Changes the settings given, and leaves the others. */
  update(changes: SettingsChanges, options?: CallOptions): Promise<Settings> {
    return this.#client.patch("/admin/settings", changes, options);
  }
}
