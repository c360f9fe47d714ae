import type { LoginRequiredError } from "./credentials/login-required.ts";
import type { Refresh } from "./credentials/provider.ts";
import type { CredentialSource } from "./credentials/source.ts";
import type { RetryOptions } from "./http/retry.ts";
import type { Fetch } from "./http/wire.ts";
import type { BroadcastChannelClass, StorageLike, WebSocketClass } from "./platform.ts";

/** Where a client connects, and as whom. Of `credentials`, `refresh`, `token` and `clientKey`, the first given counts. */
export interface ClientOptions {
  baseUrl: string;
  /** A tenant's publishable or secret key, or the system key. */
  clientKey?: string;
  /** A ready token, which is sent as it is. */
  token?: string;
  /** Gets a user's token from an outside provider, at the first call and whenever a new one is needed. */
  refresh?: Refresh;
  credentials?: CredentialSource;
  /** Hears that the server or the provider has ended the user's session. */
  onLoginRequired?(error: LoginRequiredError): void;
  /** Lets a browser use a secret key or the system key, which anyone who loads the page can then read. */
  allowSecretKeyInBrowser?: boolean;
  /** Keeps the session. By default `localStorage` in a browser; with null, and elsewhere, only memory. */
  storage?: StorageLike | null;
  /** Accepted and left untouched: a tab's client id lives in memory, so a duplicated tab cannot inherit it. */
  sessionStorage?: StorageLike;
  /** Tells the other tabs that share `storage` of a log-in or log-out. */
  BroadcastChannel?: BroadcastChannelClass;
  fetch?: Fetch;
  WebSocket?: WebSocketClass;
  /** `false` sends each call as a request of its own. */
  autoBatch?: boolean;
  /** `false` turns retries off. */
  retry?: RetryOptions | false;
  /** Milliseconds that each try may take. 30,000 by default. */
  timeout?: number;
}
