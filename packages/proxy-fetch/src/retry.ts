import type { Options } from "./options.ts";
import type { ProxyFetchResponse } from "./types.ts";

const MAX_RETRY_AFTER = 3_600_000;

/** A failure that a retry cannot fix. */
export class NonRetryableError extends Error {}

export function isRetryable(status: number, options: Options): boolean {
  if (status >= 200 && status < 300) return false;
  return options.retryOnAnyStatus || status === 429 || (status >= 500 && options.retryOn5xx);
}

/**
 * Jitter only shortens a delay, and is applied before the cap, so that a long series of retries keeps its full
 * duration.
 */
export function backoff(retriesSoFar: number, first: number, max: number): number {
  return Math.floor(Math.min(max, first * 2 ** retriesSoFar * (0.75 + Math.random() / 4)));
}

/** The wait that the server asked for, or 0. */
export function retryAfter(response: ProxyFetchResponse | undefined): number {
  const text = response?.headers.find(([name]) => name === "retry-after")?.[1] ?? "";
  const wait = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return wait > 0 ? Math.min(wait, MAX_RETRY_AFTER) : 0;
}

/** Rejects at the deadline or when `controller` aborts, even if the work ignores the signal. */
export async function withDeadline<T>(ms: number, controller: AbortController, work: () => Promise<T>): Promise<T> {
  const { promise, reject } = Promise.withResolvers<never>();
  controller.signal.addEventListener("abort", () => reject(controller.signal.reason));
  const expire = (): void =>
    controller.abort(Object.assign(new Error(`No answer in ${ms} ms`), { name: "TimeoutError" }));
  const timer = setTimeout(expire, ms);
  try {
    return await Promise.race([promise, work()]);
  } finally {
    clearTimeout(timer);
  }
}
