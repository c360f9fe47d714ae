import { failure } from "@quarters/protocol";
import type { RetryOptions } from "../http/retry.ts";
import { Transport } from "../http/transport.ts";
import type { Wire } from "../http/wire.ts";
import { notify } from "../listeners.ts";
import type { ClientOptions } from "../options.ts";
import { host } from "../platform.ts";
import { keyCredential } from "./key.ts";
import type { LoginRequiredError } from "./login-required.ts";
import { providerCredential } from "./provider.ts";
import { Session } from "./session.ts";
import { type CredentialSource, fixedCredential } from "./source.ts";

export function credentialsOf(options: ClientOptions, wire: Wire, retry: Required<RetryOptions>): CredentialSource {
  const [key, token] = [options.clientKey?.trim(), options.token?.trim()];
  const isSecret = (key && !key.startsWith("pk_")) || token?.startsWith("sk_");
  if (isSecret && (host.document || host.importScripts) && !options.allowSecretKeyInBrowser) {
    throw failure(
      "forbidden",
      "A secret key in a browser is public. Use a publishable key, or allowSecretKeyInBrowser",
    );
  }
  const onEnded = (error: LoginRequiredError): void => notify(options.onLoginRequired, error);
  if (options.credentials) return options.credentials;
  if (options.refresh) return providerCredential(options.refresh, onEnded);
  if (token) return fixedCredential(token);
  if (!key) throw failure("unauthenticated", "A client needs a clientKey, a token or refresh");
  return new Session(options, keyCredential(wire, key), new Transport(wire, fixedCredential(key), retry), onEnded);
}
