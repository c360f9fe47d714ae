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

/** Milliseconds to wait after the given number of failed tries, or undefined to give up. */
export function delayAfter(policy: Required<RetryOptions>, failures: number, error: QuartersError): number | undefined {
  const asked = (error.problem.retryAfter ?? 0) * 1000;
  if (!isPassing(error) || failures >= policy.attempts || asked > policy.maxDelay) return undefined;
  const backoff = Math.min(policy.maxDelay, policy.baseDelay * 2 ** (failures - 1));
  // The jitter comes on top of Retry-After, so that clients which were refused together do not return together.
  return Math.max(asked, backoff / 2) + (Math.random() * backoff) / 2;
}
