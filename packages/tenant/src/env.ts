/** What a tenant's object needs of the Worker's environment. */
export interface TenantEnv {
  /** Comma-separated private hosts that a tenant's URLs may reach. */
  QUARTERS_ALLOW_HOSTS?: string;
}
