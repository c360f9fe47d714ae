import { createClient, type Quarters } from "@quarters/sdk";

const STORAGE_KEY = "quarters.dashboard";

/** The sign-in key and the open tenant and branch. Stored per tab, and cleared when the tab closes. */
export interface Login {
  /** A secret key, an admin's token or the system key. */
  key: string;
  /** The tenant that the system key has opened. */
  tenant?: string;
  /** The branch that the admin of `main` has opened. */
  branch?: string;
}

export function saveLogin(login: Login | undefined): void {
  if (login) sessionStorage.setItem(STORAGE_KEY, JSON.stringify(login));
  else sessionStorage.removeItem(STORAGE_KEY);
}

/**
 * A sign-in link has its key after `#`, which a browser never sends to a server. It is removed from the URL
 * immediately.
 */
export function loadLogin(): Login | undefined {
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (key) {
    saveLogin({ key });
    history.replaceState(null, "", location.pathname + location.search);
  }
  return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "null") ?? undefined;
}

/** A client that gets its tokens from `refresh`. */
export function clientFor(refresh: () => Promise<{ access_token: string }>): Quarters {
  return createClient({ baseUrl: location.origin, refresh, storage: null });
}

export function clientOfKey(key: string): Quarters {
  return createClient({ baseUrl: location.origin, clientKey: key, allowSecretKeyInBrowser: true, storage: null });
}
