import { createClient, type Fetch } from "@quarters/sdk";

/** Who a test's user is. */
export interface TestClaims {
  /** The user's uid. A random UUID by default. */
  sub?: string;
  /** Another name for `sub`. */
  uid?: string;
  email?: string;
  /** With `false` the token has no email, as Quarters hides one that is not verified. */
  emailVerified?: boolean;
  display_name?: string;
  role?: string;
  teams?: string[];
  /** Each token's lifetime, in seconds. An hour by default. */
  ttl?: number;
  /** Makes every call throw, as a provider does when its session has ended. */
  expired?: boolean;
}

/** The options of `createTestRefreshFunction`. */
export interface TestRefreshOptions extends TestClaims {
  /** A test tenant, or the address and secret key of any other. */
  tenant: { baseUrl: string; keys: { secret: string }; fetch?: Fetch };
}

/** Fits the SDK's `refresh` option. */
export type TestRefresh = () => Promise<{ access_token: string; expires_in: number; sub: string }>;

/**
 * A fake identity provider. The tenant itself issues the tokens, so they get the same checks as a real user's.
 *
 * @example
 * const refresh = createTestRefreshFunction({ tenant, role: "editor" });
 * const { access_token, sub } = await refresh();
 */
export function createTestRefreshFunction(options: TestRefreshOptions): TestRefresh {
  if (!options?.tenant?.keys?.secret) {
    throw new TypeError("createTestRefreshFunction needs a tenant: one from createTestTenant, or {baseUrl, keys}");
  }
  const { tenant, uid, sub = uid ?? crypto.randomUUID(), expired, email, emailVerified = true, ...rest } = options;
  const { auth } = createClient({
    baseUrl: tenant.baseUrl,
    fetch: tenant.fetch,
    token: tenant.keys.secret,
    allowSecretKeyInBrowser: true,
  });
  return async () => {
    if (expired) throw new Error(`The session of ${sub} has expired`);
    const claims = { ...rest, uid: sub, ttl: rest.ttl ?? 3600, email: emailVerified ? email : undefined };
    const { access_token, expires_in } = await auth.token(claims);
    return { access_token, expires_in, sub };
  };
}
