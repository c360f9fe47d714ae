/** A request as plain data. */
export interface ProxyFetchRequest {
  url: string;
  method?: string;
  headers?: [string, string][];
  body?: string | Uint8Array;
}

/** A response as plain data. `decodeResponse` converts it to a `Response`. */
export interface ProxyFetchResponse {
  status: number;
  statusText: string;
  headers: [string, string][];
  body: Uint8Array;
}

/** Times are in milliseconds. */
export interface ProxyFetchOptions {
  /** For one attempt, with its redirects and the response's body. By default 30,000. */
  timeout?: number;
  /** Attempts after the first. By default 3. */
  maxRetries?: number;
  /** The longest wait before the first retry; it doubles for each later one. By default 1,000. */
  retryDelay?: number;
  /** The maximum wait between retries. By default 10,000. */
  maxRetryDelay?: number;
  /** By default true. Network errors, timeouts and 429 are retried either way. */
  retryOn5xx?: boolean;
  /** Retries every status outside 2xx. By default false. */
  retryOnAnyStatus?: boolean;
  /** By default "follow". */
  redirect?: "follow" | "manual";
  /** By default, and at most, 1.5 MiB. */
  maxResponseBytes?: number;
  /** Truncates a longer body instead of failing. By default false. */
  truncateResponse?: boolean;
}

/** The method of a Durable Object that receives the outcome. */
export interface ProxyFetchCallback {
  /** The name of the object's namespace in the environment. */
  binding: string;
  /** `ctx.id.toString()` */
  objectId: string;
  handler: string;
}

/** What `enqueue` takes. `meta` is any JSON value, and comes back to the handler. */
export interface ProxyFetchQueueMessage<Meta = unknown> {
  reqId: string;
  request: ProxyFetchRequest;
  callback?: ProxyFetchCallback;
  options?: ProxyFetchOptions;
  /** Messages of one lane are sent one after another. */
  lane?: string;
  meta?: Meta;
}

/** What a handler gets: the last attempt's `response`, whatever its status, or else its `error`. */
export interface ProxyFetchHandlerItem<Meta = unknown> {
  reqId: string;
  response?: ProxyFetchResponse;
  error?: Error;
  retryCount: number;
  /** Milliseconds from `enqueue` to the outcome. */
  duration: number;
  meta: Meta;
}

/** The progress of a queued request. */
export interface ProxyFetchProgress {
  reqId: string;
  retryCount: number;
  /** Milliseconds since 1970. Null while it is in flight, behind another in its lane, or awaiting its handler. */
  nextAttemptAt: number | null;
  lastStatus?: number;
  lastError?: string;
}

/** A request, or the call of its handler, that ran out of attempts. */
export interface ProxyFetchDeadLetter {
  /** Pass the last one as `after` for the next page. */
  cursor: number;
  reqId: string;
  failed: "request" | "callback";
  url: string;
  lane?: string;
  reason: string;
  /** Milliseconds since 1970. */
  failedAt: number;
}
