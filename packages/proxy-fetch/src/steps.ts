import { callHandler, type Outcome } from "./callback.ts";
import type { ProxyFetchLimits } from "./limits.ts";
import { type StoredMessage, unpack } from "./message.ts";
import { readOptions } from "./options.ts";
import type { Entry, LastAttempt } from "./queue.ts";
import { backoff, isRetryable, NonRetryableError, retryAfter, withDeadline } from "./retry.ts";
import { send } from "./send.ts";
import type { Pool } from "./targets.ts";
import type { ProxyFetchQueueMessage, ProxyFetchRequest, ProxyFetchResponse } from "./types.ts";

/** An attempt that takes this long marks its host as hanging, until one takes less. */
const HANG_MS = 5000;
/** Keeps an entry that crashes the object from being retried forever. */
const MAX_INTERRUPTIONS = 10;
const MAX_CALLBACK_DELAY = 300_000;

/** What the steps need from the Durable Object. */
export interface StepDeps {
  env: unknown;
  limits: ProxyFetchLimits;
  prepare(message: ProxyFetchQueueMessage): ProxyFetchRequest | Promise<ProxyFetchRequest>;
  refusalOf(url: string): string | undefined;
}

/** What happens to an entry after a step. Without `retry`, it leaves the queue. */
export interface StepResult {
  pool: Pool;
  retry?: LastAttempt & { wait: number };
  /** Why it goes to the dead letters. */
  dead?: string;
  /** The callback entry that replaces it. */
  next?: StoredMessage;
}

/** Must not throw, or the outcome would be lost. `String` throws for `{ toString: 1 }`. */
function describe(thrown: unknown): { name: string; message: string } {
  try {
    const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
    return { name, message: message.slice(0, 1000) };
  } catch {
    return { name: "Error", message: "A value that cannot be read was thrown" };
  }
}

function checkInterruptions({ interruptions }: Entry): void {
  if (interruptions >= MAX_INTERRUPTIONS)
    throw new NonRetryableError(`Interrupted by a restart ${interruptions} times in a row`);
}

export async function fetchStep(entry: Entry, deps: StepDeps, controller: AbortController): Promise<StepResult> {
  const message = unpack(entry);
  if (entry.body !== undefined) message.request.body = entry.body;
  const options = readOptions(message.options);
  const startedAt = Date.now();
  let mayRetry = entry.retries < options.maxRetries;
  let response: ProxyFetchResponse | undefined;
  let error: Outcome["error"];
  try {
    checkInterruptions(entry);
    response = await withDeadline(options.timeout, controller, async () =>
      send(await deps.prepare(message), {
        options,
        signal: controller.signal,
        refusalOf: deps.refusalOf,
        wantsBody: (status) => message.callback !== undefined && !(mayRetry && isRetryable(status, options)),
      }),
    );
  } catch (thrown) {
    error = describe(thrown);
    if (thrown instanceof NonRetryableError) mayRetry = false;
  }

  const pool = controller.signal.aborted || Date.now() - startedAt >= HANG_MS ? "hanging" : "prompt";
  const failed = !response || isRetryable(response.status, options);
  if (failed && mayRetry) {
    const wait = Math.max(backoff(entry.retries, options.retryDelay, options.maxRetryDelay), retryAfter(response));
    return { pool, retry: { wait, lastStatus: response?.status ?? null, lastError: error?.message ?? null } };
  }
  const dead = failed ? (error?.message ?? `The server answered ${response?.status}`) : undefined;
  if (!message.callback) return { pool, dead };
  const outcome: Outcome = {
    response: response && { status: response.status, statusText: response.statusText, headers: response.headers },
    error,
    retryCount: entry.retries,
    duration: Date.now() - entry.queuedAt,
  };
  const body = response?.body.length ? response.body : undefined;
  return { pool, dead, next: { envelope: entry.envelope, outcome: JSON.stringify(outcome), body } };
}

export async function callbackStep(
  entry: Entry,
  { env, limits }: StepDeps,
  controller: AbortController,
): Promise<StepResult> {
  const pool = "callback";
  try {
    checkInterruptions(entry);
    await withDeadline(limits.callbackTimeout, controller, () => callHandler(env, unpack(entry), entry));
    return { pool };
  } catch (thrown) {
    const lastError = `The handler failed: ${describe(thrown).message}`;
    if (thrown instanceof NonRetryableError || entry.retries >= limits.callbackRetries)
      return { pool, dead: lastError };
    const wait = backoff(entry.retries, limits.callbackRetryDelay, MAX_CALLBACK_DELAY);
    return { pool, retry: { wait, lastStatus: null, lastError } };
  }
}
