import { createClient, type Quarters } from "@quarters/sdk";

const STORAGE_KEY = "quarters.dashboard";

/** Who is signed in, and where they are. It is kept for this tab alone, and goes when the tab closes. */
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

/** A sign-in link carries its key after `#`, which a browser sends to no server. It is taken out of the address at once. */
export function loadLogin(): Login | undefined {
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (key) {
    saveLogin({ key });
    history.replaceState(null, "", location.pathname + location.search);
  }
  return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "null") ?? undefined;
}

/** A client whose tokens another client makes. */
export function clientFor(refresh: () => Promise<{ access_token: string }>): Quarters {
  return createClient({ baseUrl: location.origin, refresh, storage: null });
}

export function clientOfKey(key: string): Quarters {
  return createClient({ baseUrl: location.origin, clientKey: key, allowSecretKeyInBrowser: true, storage: null });
}
