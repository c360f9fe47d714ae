import type { TenantDO } from "@quarters/tenant";
import type { Context } from "hono";
import type { RegistryDO } from "./registry/registry-object.ts";

/** The Worker's bindings, from `wrangler.jsonc`, and its secrets. */
export interface Env {
  TENANT: DurableObjectNamespace<TenantDO>;
  REGISTRY: DurableObjectNamespace<RegistryDO>;
  QUARTERS_SYSTEM_KEY?: string;
  QUARTERS_KEY_SECRET?: string;
  QUARTERS_TOKEN_SECRET?: string;
}

export interface App {
  Bindings: Env;
  Variables: { requestId: string };
}

export type RequestContext = Context<App>;

export const MAIN_BRANCH = "main";

/** A tenant's branch. */
export interface Address {
  tenantId: string;
  branch: string;
}

/** The object of a tenant's branch. Its name decides where the data lives, so it never changes. */
export function tenantObject(env: Env, { tenantId, branch }: Address): DurableObjectStub<TenantDO> {
  return env.TENANT.getByName(`${tenantId}/${branch}`);
}
