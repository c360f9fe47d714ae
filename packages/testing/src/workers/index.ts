import { exports } from "cloudflare:workers";

export { createTestingClient, type Namespace } from "./testing-client.ts";
export type { Remote, RpcAccessible, TestingClient } from "./types.ts";

/**
 * Sends a request to the Worker under test, whatever the address's host.
 *
 * @example
 * await using tenant = await createTestTenant({ baseUrl: "https://api.test", systemKey, fetch: workerFetch });
 */
export const workerFetch: typeof fetch = (input, init) =>
  (exports as unknown as { default: { fetch: typeof fetch } }).default.fetch(new Request(input, init));
