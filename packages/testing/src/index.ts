export { Browser, type BrowserContext, type BrowserOptions } from "./browser/browser.ts";
export type { Preflight } from "./browser/cors.ts";
export { createTestRefreshFunction, type TestClaims, type TestRefresh, type TestRefreshOptions } from "./refresh.ts";
export { createTestTenant, type TestTenant, type TestTenantOptions } from "./tenant.ts";
