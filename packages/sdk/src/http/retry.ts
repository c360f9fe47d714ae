import type { QuartersError } from "@quarters/protocol";

/** How a call that is safe to repeat is tried again. Delays are in milliseconds. */
export interface RetryOptions {
  /** Tries in all, the first included. 4 by default. */
  attempts?: number;
  /** The longest wait before the second try; it doubles with each one after. 250 by default. */
  baseDelay?: number;
  /** The longest wait of all. A longer `Retry-After` ends the call at once. 5000 by default. */
  maxDelay?: number;
}

const PASSING_STATUSES = [429, 502, 503, 504];

export function retryPolicy(options: RetryOptions | false = {}): Required<RetryOptions> {
  const { attempts = 4, baseDelay = 250, maxDelay = 5000 } = options || { attempts: 1 };
  return { attempts, baseDelay, maxDelay };
}

/** True for a failure that may be gone in a moment. */
export function isPassing({ code, status }: QuartersError): boolean {
  return code === "network" || code === "timeout" || PASSING_STATUSES.includes(status);
}

/** True for a failure that something long-lived, such as a socket, should sit out. */
export function isRetryable(error: QuartersError): boolean {
  return isPassing(error) || error.status >= 500 || error.code === "bad_response";
}

function askedDelay(error: unknown): number {
  return ((error as Partial<QuartersError> | undefined)?.problem?.retryAfter ?? 0) * 1000;
}

/** Milliseconds to wait after the given number of failed tries. */
export function backoff({ baseDelay, maxDelay }: Required<RetryOptions>, failures: number, error?: unknown): number {
  const half = Math.min(maxDelay, baseDelay * 2 ** Math.min(failures - 1, 30)) / 2;
  // The jitter comes on top of Retry-After, so that clients which were refused together do not return together.
  return Math.max(askedDelay(error), half) + Math.random() * half;
}

/** The wait before a call's next try, or undefined to give up. */
export function delayAfter(policy: Required<RetryOptions>, failures: number, error: QuartersError): number | undefined {
  const isOver = !isPassing(error) || failures >= policy.attempts || askedDelay(error) > policy.maxDelay;
  return isOver ? undefined : backoff(policy, failures, error);
}
