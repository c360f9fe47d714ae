import { MAIN_BRANCH, TenantObject } from "@quarters/tenant";
import { identifyTenant } from "./auth/authenticate.ts";
import type { TenantPrincipal } from "./auth/principal.ts";
import type { Env } from "./http/env.ts";
import { registryOf } from "./registry/registry-object.ts";
import { tenantObject } from "./tenant/object.ts";

/** A tenant's object, given what only the gateway knows: how credentials are verified, and who lists tenants. */
export class TenantDO extends TenantObject<Env> {
  protected override identify(token: string): Promise<TenantPrincipal> {
    return identifyTenant(this.env, token);
  }

  protected override async expire({ id, branch, epoch }: { id: string; branch: string; epoch: string }): Promise<void> {
    if (branch === MAIN_BRANCH) await registryOf(this.env).remove(id, epoch);
    else await tenantObject(this.env, { tenantId: id, branch: MAIN_BRANCH }).expireBranch(branch, epoch);
  }
}
