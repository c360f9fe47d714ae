import { type Batch, failure, type Operation, type OperationResult } from "@quarters/protocol";
import { credentialsOf } from "./credentials/choose.ts";
import { Session } from "./credentials/session.ts";
import type { CredentialSource } from "./credentials/source.ts";
import { type RetryOptions, retryPolicy } from "./http/retry.ts";
import { type ApiRequest, type FenceOptions, type RequestOptions, Transport } from "./http/transport.ts";
import { readBaseUrl } from "./http/url.ts";
import { type Fetch, Wire } from "./http/wire.ts";
import { Batcher } from "./operations/batcher.ts";
import { Call } from "./operations/call.ts";
import { sendBatch, type WriteOptions } from "./operations/send.ts";
import type { ClientOptions } from "./options.ts";
import { Socket } from "./realtime/socket.ts";
import { followEvents, type SseHandlers } from "./realtime/sse.ts";
import type { UploadOptions } from "./resources/files.ts";

/**
 * Authenticated JSON requests to any route. The resources are built on it.
 *
 * @example
 * const client = new QuartersClient({ baseUrl, clientKey });
 * const page = await client.get<Page>("/data/posts", { limit: 10 });
 */
export class QuartersClient {
  readonly baseUrl: string;
  readonly credentials: CredentialSource;
  /** For resources. An app uses `live`, `subscribe` and `channels`. */
  readonly socket: Socket;
  /** For resources: a transport whose `fetch` is made from the client's, such as one that adds a body. */
  readonly via: (adapt: (send: Fetch) => Fetch) => Transport;
  readonly #transport: Transport;

  readonly #batcher: Batcher | undefined;
  readonly #retry: Required<RetryOptions>;
  readonly #streams = new Set<() => void>();

  constructor(options: ClientOptions) {
    const baseUrl = readBaseUrl(options?.baseUrl);
    const { timeout = 30_000, fetch: send = (url, init) => fetch(url, init) } = options;
    const retry = retryPolicy(options.retry);
    for (const [name, value] of Object.entries({ timeout, ...retry })) {
      if (!(value >= 0)) throw failure("bad_request", `The option ${name} must be a number, and not negative`);
    }
    const wire = new Wire(baseUrl, send, timeout);
    this.baseUrl = baseUrl;
    this.credentials = credentialsOf(options, wire, retry);
    this.#retry = retry;
    this.#transport = new Transport(wire, this.credentials, retry);
    this.via = (adapt) => new Transport(new Wire(baseUrl, adapt(send), timeout), this.credentials, retry);
    this.#batcher = options.autoBatch === false ? undefined : new Batcher(this.#transport);
    this.socket = new Socket({ ...options, baseUrl }, this.#transport, this.credentials, retry);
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

  /** Posts a file as the part `file` of a form. */
  async upload<Result = unknown>(path: string, file: Blob, options?: UploadOptions): Promise<Result> {
    return (await import("./resources/files.ts")).upload(this, path, file, options) as Promise<Result>;
  }

  /** Runs one operation on a collection, with retries. A write gets an idempotency key unless it has one. */
  async send<Result = unknown>(operation: Operation, options: FenceOptions = {}): Promise<Result> {
    const call = new Call(operation, options);
    const batcher = call.travelsAlone ? undefined : this.#batcher;
    return (await (batcher ? batcher.send(call) : call.sendAlone(this.#transport))) as Result;
  }

  /** Runs several operations in one request, with retries. */
  sendBatch(batch: Batch, options: WriteOptions = {}): Promise<{ results: OperationResult[] }> {
    return sendBatch(this.#transport, batch, options);
  }

  /** Follows a route's server-sent events, and resumes after each break with `Last-Event-ID`. */
  subscribeSSE<Data = unknown>(path: string, handlers: SseHandlers<Data>): Disposable & { close(): void } {
    const controller = new AbortController();
    const close = (): void => {
      this.#streams.delete(close);
      controller.abort();
    };
    this.#streams.add(close);
    void followEvents(this.#transport, this.#retry, path, handlers, controller.signal).finally(close);
    return { close, [Symbol.dispose]: close };
  }

  /** Closes every live query, subscription, channel and stream, and stops listening to other tabs. */
  close(): void {
    this.socket.close();
    for (const close of this.#streams) close();
    if (this.credentials instanceof Session) this.credentials.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  async #request<Result>(request: ApiRequest): Promise<Result> {
    return (await this.#transport.request(request)).body as Result;
  }
}
