/** The largest request or response body: with its message, it must fit one SQLite row of 2 MB. */
export const MAX_BODY_BYTES = 1.5 * 1024 * 1024;
/** The maximum number of messages or ids in one call. */
export const MAX_BATCH = 1000;
/** The maximum size of a message without its body, as JSON. */
export const MAX_ENVELOPE_BYTES = 128 * 1024;

/** What a subclass of `ProxyFetchDO` may change, through its `limits` field. */
export interface ProxyFetchLimits {
  queueLength: number;
  queueBytes: number;
  deadLetters: number;
  deadLetterBytes: number;
  callbackRetries: number;
  /** The delay before a handler's first retry, in milliseconds. It doubles, up to five minutes. */
  callbackRetryDelay: number;
  callbackTimeout: number;
}

/**
 * @example
 * class SmallQueue extends ProxyFetchDO {
 *   protected override limits = { ...DEFAULT_LIMITS, queueLength: 500 };
 * }
 */
export const DEFAULT_LIMITS: Readonly<ProxyFetchLimits> = {
  queueLength: 250_000,
  queueBytes: 1024 ** 3,
  deadLetters: 1000,
  deadLetterBytes: 64 * 1024 ** 2,
  callbackRetries: 20,
  callbackRetryDelay: 1000,
  callbackTimeout: 30_000,
};
