import { failure, LIMITS, QuartersError } from "@quarters/protocol";
import type { CredentialSource } from "../credentials/source.ts";
import { sleep, unlessAborted } from "./abort.ts";
import { aborted } from "./errors.ts";
import { checkSize, stringify } from "./json.ts";
import { delayAfter, type RetryOptions } from "./retry.ts";
import { withParameters } from "./url.ts";
import type { Wire } from "./wire.ts";

/** What every call takes. */
export interface CallOptions {
  signal?: AbortSignal;
  /** Milliseconds that each try may take, in place of the client's `timeout`. */
  timeout?: number;
}

/** What a write that depends on a lock takes. */
export interface FenceOptions extends CallOptions {
  /** The write is a `conflict` unless this is the newest lease of the lock. */
  fence?: { name: string; lease: number };
}

/** What a request to any route takes. */
export interface RequestOptions extends FenceOptions {
  params?: object;
  headers?: Record<string, string>;
  /** Whether sending it twice does no harm, so that it may be retried. By default, only a GET is. */
  repeatable?: boolean;
  /** Sent as `If-Match`. */
  version?: number;
}

export interface ApiRequest extends RequestOptions {
  method: string;
  path: string;
  body?: unknown;
  /** The body, where it is written already. */
  json?: string;
  isStream?: boolean;
}

export interface Answer {
  body: unknown;
  /** True when an earlier try may have reached the server. */
  wasRepeated: boolean;
}

function bodyLimit(path: string): number {
  if (/^\/batch\b/.test(path)) return LIMITS.batchBytes;
  if (/^\/admin\/schema\b/.test(path)) return LIMITS.schemaBytes;
  if (/^\/data\/[^/]+\/_import\b/.test(path)) return Number.POSITIVE_INFINITY;
  return /^\/(auth|system\/tenants)\b/.test(path) ? LIMITS.settingsBytes : LIMITS.bodyBytes;
}

/** Carries a request to its end: adds the credential, renews it once, and retries where that is safe. */
export class Transport {
  readonly #wire: Wire;
  readonly #credentials: CredentialSource;
  readonly #retry: Required<RetryOptions>;

  constructor(wire: Wire, credentials: CredentialSource, retry: Required<RetryOptions>) {
    this.#wire = wire;
    this.#credentials = credentials;
    this.#retry = retry;
  }

  async request(request: ApiRequest): Promise<Answer> {
    const { method, signal, timeout, fence, isStream, repeatable = method === "GET" } = request;
    const path = withParameters(request.path, request.params);
    const body = request.body === undefined ? request.json : stringify(request.body);
    const headers = Object.fromEntries(Object.entries(request.headers ?? {}).map(([k, v]) => [k.toLowerCase(), v]));
    if (request.version !== undefined) headers["if-match"] = `"${request.version}"`;
    if (fence) headers["lock-fence"] = `${encodeURIComponent(fence.name)}:${fence.lease}`;
    if (body !== undefined) {
      checkSize(body, bodyLimit(path));
      headers["content-type"] = "application/json";
    }
    if (signal?.aborted) throw aborted(signal);

    const { login } = this.#credentials;
    let mayRenew = true;
    for (let failures = 0; ; ) {
      let token: string | undefined;
      try {
        token = await unlessAborted(this.#credentials.token(), signal);
        // A visitor's first try may go on after a log-in. A repeat may not: its idempotency key is the visitor's.
        if (login !== this.#credentials.login && (login || failures > 0)) {
          mayRenew = false;
          throw failure("unauthenticated", "The user changed while the call was under way");
        }
        const signed = { ...headers, authorization: `Bearer ${token}` };
        const answer = await this.#wire.send({ method, path, headers: signed, body, signal, timeout, isStream });
        return { body: answer, wasRepeated: failures > 0 };
      } catch (error) {
        if (!(error instanceof QuartersError)) throw error;
        if (token !== undefined && error.status === 401 && mayRenew && this.#credentials.discard(token)) {
          mayRenew = false;
          continue;
        }
        // Without a token the request was never sent, so trying again is safe whatever it does.
        const delay = repeatable || token === undefined ? delayAfter(this.#retry, ++failures, error) : undefined;
        if (delay === undefined) throw error;
        await sleep(delay, signal);
      }
    }
  }
}
