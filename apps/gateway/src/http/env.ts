import type { TenantEnv, TenantObject } from "@quarters/tenant";
import type { Context } from "hono";

/** The Worker's bindings, from `wrangler.jsonc`, and its secrets. */
export interface Env extends TenantEnv {
  TENANT: DurableObjectNamespace<TenantObject<TenantEnv>>;
  /** Reach it through `registryOf`, which gives the stub its type. */
  REGISTRY: DurableObjectNamespace;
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
  Variables: { requestId: string; isOriginRefused?: boolean };
}

export type RequestContext = Context<App>;
