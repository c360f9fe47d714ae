import type { Credential } from "@quarters/tenant";

/** Names one branch of one tenant, and so its object. */
export interface BranchRef {
  tenantId: string;
  branch: string;
}

export type TenantPrincipal = BranchRef & { credential: Credential };

/** Who a credential says the caller is: the operator, or someone of one tenant's branch. */
export type Principal = "system" | TenantPrincipal;
