import { objectName, type TenantEnv } from "@quarters/tenant";
import type { Context } from "hono";
import type { Share } from "./backlog.ts";
import type { RegistryDO } from "./registry/registry-object.ts";
import type { TenantDO } from "./tenant-object.ts";

/** The Worker's bindings, from `wrangler.jsonc`, and its secrets. */
export interface Env extends TenantEnv {
  TENANT: DurableObjectNamespace<TenantDO>;
  REGISTRY: DurableObjectNamespace<RegistryDO>;
  EMAIL?: SendEmail;
  /** The sender of emails. Without it, none are sent. */
  QUARTERS_EMAIL_FROM?: string;
  /** Set by the local server, which has no way to deliver emails, to print them. */
  QUARTERS_PRINT_EMAILS?: string;
  /** The header in which a trusted proxy in front of the server passes the client's address. */
  QUARTERS_ADDRESS_HEADER?: string;
  QUARTERS_SYSTEM_KEY?: string;
  QUARTERS_KEY_SECRET?: string;
  QUARTERS_TOKEN_SECRET?: string;
}

export interface App {
  Bindings: Env;
  Variables: { requestId: string; isOriginRefused?: boolean; bodyShare?: Share };
}

export type RequestContext = Context<App>;

export { MAIN_BRANCH } from "@quarters/tenant";

/** A tenant's branch. */
export interface Address {
  tenantId: string;
  branch: string;
}

/** Turning a name into an id hashes it, and a verified credential brings the same address each time. */
const ids = new WeakMap<Address, DurableObjectId>();

/** The object of a tenant's branch. */
export function tenantObject(env: Env, address: Address): DurableObjectStub<TenantDO> {
  let id = ids.get(address);
  if (!id) {
    id = env.TENANT.idFromName(objectName(address.tenantId, address.branch));
    ids.set(address, id);
  }
  return env.TENANT.get(id);
}
