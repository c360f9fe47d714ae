import type { Fetch } from "@quarters/sdk";
import type { Cookies } from "./cookies.ts";
import type { Preflight } from "./cors.ts";

/** Where requests come from. Without an origin they always carry cookies, and skip CORS checks. */
export interface Page {
  origin: string | undefined;
  send: Fetch;
  cookies: Cookies;
  /** Aborted when the tab closes. */
  closed: AbortSignal;
  onPreflight?(preflight: Preflight): void;
}
