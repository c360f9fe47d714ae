import { type Batch, failure, type Operation, type OperationResult } from "@quarters/protocol";
import { keyCredential } from "./credentials/key.ts";
import { type CredentialSource, fixedCredential } from "./credentials/source.ts";
import { type RetryOptions, retryPolicy } from "./http/retry.ts";
import { type ApiRequest, type CallOptions, type RequestOptions, Transport } from "./http/transport.ts";
import { readBaseUrl } from "./http/url.ts";
import { type Fetch, Wire } from "./http/wire.ts";
import { sendBatch, sendOperation, type WriteOptions } from "./operations/send.ts";

/** Where a client connects, and as whom. Of `credentials`, `token` and `clientKey`, the first that is given counts. */
export interface ClientOptions {
  baseUrl: string;
  /** A tenant's publishable or secret key, or the system key. */
  clientKey?: string;
  /** A ready token, which is sent as it is. */
  token?: string;
  credentials?: CredentialSource;
  fetch?: Fetch;
  /** `false` turns retries off. */
  retry?: RetryOptions | false;
  /** Milliseconds that each try may take. 30,000 by default. */
  timeout?: number;
}

function credentialsOf({ credentials, token, clientKey }: ClientOptions, wire: Wire): CredentialSource {
  if (credentials) return credentials;
  if (token) return fixedCredential(token.trim());
  if (clientKey) return keyCredential(wire, clientKey.trim());
  throw failure("unauthenticated", "A client needs a clientKey or a token");
}

/**
 * Authenticated JSON requests to any route. The resources are built on it.
 *
 * @example
 * const client = new QuartersClient({ baseUrl, clientKey });
 * const page = await client.get<Page>("/data/posts", { limit: 10 });
 */
export class QuartersClient {
  readonly #transport: Transport;

  constructor(options: ClientOptions) {
    const baseUrl = readBaseUrl(options?.baseUrl);
    const { timeout = 30_000, fetch: send = (url, init) => fetch(url, init) } = options;
    const retry = retryPolicy(options.retry);
    for (const [name, value] of Object.entries({ timeout, ...retry })) {
      if (!(value >= 0)) throw failure("bad_request", `The option ${name} must be a number, and not negative`);
    }
    const wire = new Wire(baseUrl, send, timeout);
    this.#transport = new Transport(wire, credentialsOf(options, wire), retry);
  }

  get<Result = unknown>(path: string, params?: object, options?: RequestOptions): Promise<Result> {
    return this.#request({ ...options, method: "GET", path, params: params ?? options?.params });
  }

  post<Result = unknown>(path: string, body?: unknown, options?: RequestOptions): Promise<Result> {
    return this.#request({ ...options, method: "POST", path, body });
  }

  put<Result = unknown>(path: string, body?: unknown, options?: RequestOptions): Promise<Result> {
    return this.#request({ ...options, method: "PUT", path, body });
  }

  patch<Result = unknown>(path: string, body?: unknown, options?: RequestOptions): Promise<Result> {
    return this.#request({ ...options, method: "PATCH", path, body });
  }

  delete<Result = unknown>(path: string, options?: RequestOptions): Promise<Result> {
    return this.#request({ ...options, method: "DELETE", path });
  }

  /** Runs one operation on a collection, with retries. A write gets an idempotency key unless it has one. */
  send<Result = unknown>(operation: Operation, options: CallOptions = {}): Promise<Result> {
    return sendOperation(this.#transport, operation, options) as Promise<Result>;
  }

  /** Runs several operations in one request, with retries. */
  sendBatch(batch: Batch, options: WriteOptions = {}): Promise<{ results: OperationResult[] }> {
    return sendBatch(this.#transport, batch, options);
  }

  async #request<Result>(request: ApiRequest): Promise<Result> {
    return (await this.#transport.request(request)).body as Result;
  }
}
