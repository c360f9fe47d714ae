import { QuartersError } from "@quarters/protocol";
import { clientFailure } from "../http/errors.ts";
import { isPassing } from "../http/retry.ts";
import { host } from "../platform.ts";
import { timesOf } from "./claims.ts";
import { LoginRequiredError } from "./login-required.ts";
import { RenewingToken } from "./renewing-token.ts";
import type { CredentialSource } from "./source.ts";

type Given = string | { access_token: string; expires_in?: number } | null | undefined;

/** Gives a user's token. It throws, or gives nothing, when nobody is logged in. */
export type Refresh = () => Given | Promise<Given>;

/** For a token with no readable expiry, or one that a wrong clock puts in the past. The server's 401 has the last word. */
const ASSUMED_SECONDS = 60;

/** Tells a provider that is out of reach from one that refuses, by what `fetch` and providers' SDKs throw. */
function isOffline(error: unknown): boolean {
  if (error instanceof QuartersError) return isPassing(error);
  const { code, name } = (error ?? {}) as { code?: string; name?: string };
  return (
    host.navigator?.onLine === false ||
    /network|timeout/i.test(`${code} ${name}`) ||
    (error instanceof TypeError && /fetch|network|load failed/i.test(error.message))
  );
}

export function providerCredential(refresh: Refresh, onRefused: (error: LoginRequiredError) => void): CredentialSource {
  let isRefused = false;
  return new RenewingToken(async () => {
    let cause: unknown;
    try {
      const given = await refresh();
      const { access_token, expires_in } = typeof given === "string" ? { access_token: given } : { ...given };
      if (access_token) {
        const left = expires_in ?? (timesOf(access_token).exp ?? 0) - Date.now() / 1000;
        isRefused = false;
        return { access_token, expires_in: left > 0 ? left : ASSUMED_SECONDS };
      }
    } catch (error) {
      if (isOffline(error)) throw clientFailure("network", "The refresh callback could not reach its provider", error);
      cause = error;
    }
    const error = new LoginRequiredError("refresh_failed", cause);
    if (!isRefused) onRefused(error);
    isRefused = true;
    throw error;
  });
}
