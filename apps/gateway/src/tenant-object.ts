import { TenantObject } from "@quarters/tenant";
import { authenticateTenant, type TenantPrincipal } from "./auth/authenticate.ts";
import type { Env, RequestContext } from "./env.ts";
import { registryOf } from "./registry/registry-object.ts";

/** A tenant's object, given the gateway's way of verifying credentials for those that arrive over a socket. */
export class TenantDO extends TenantObject<Env> {
  protected override identify(token: string): Promise<TenantPrincipal> {
    return authenticateTenant({ env: this.env } as RequestContext, token);
  }

  protected override async expire({ id }: { id: string }): Promise<void> {
    await registryOf(this.env).remove(id);
  }
}
