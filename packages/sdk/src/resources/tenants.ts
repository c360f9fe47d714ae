import type { AccessToken, CreatedTenant, TenantInfo } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import { segment } from "../http/url.ts";
import type { PagingOptions, PagingResult } from "./paging.ts";

/**
 * The deployment's tenants. It takes the system key.
 *
 * @example
 * const { keys } = await operator.system.tenants.create({ id: "acme" });
 */
export class TenantsResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  /** The answer holds the tenant's keys, which are shown only this once. Unused for `ttl` seconds, it is erased. */
  create(tenant: { id: string; ttl?: number }, options?: CallOptions): Promise<CreatedTenant> {
    return this.#client.post("/system/tenants", tenant, options);
  }

  list(paging?: PagingOptions, options?: CallOptions): Promise<PagingResult<TenantInfo>> {
    return this.#client.get("/system/tenants", paging, options);
  }

  /** Erases a tenant with all its records. */
  async delete(id: string, options?: CallOptions): Promise<{ success: true }> {
    return this.#client.delete(`/system/tenants/${segment(id, "tenant")}`, options);
  }

  /** A token with the rights of the tenant's secret key. */
  async token(id: string, options?: CallOptions): Promise<AccessToken> {
    const path = `/system/tenants/${segment(id, "tenant")}/token` as const;
    return this.#client.post(path, undefined, { ...options, repeatable: true });
  }
}
