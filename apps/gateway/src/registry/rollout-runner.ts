import { failure, type Problem, QuartersError } from "@quarters/protocol";
import { CommandClient, type Commands, MAIN_BRANCH, operatorEnvelope } from "@quarters/tenant";
import type { Env } from "../http/env.ts";
import { tenantObject } from "../tenant/object.ts";
import type { Outcome, RolloutQueue, RolloutTask } from "./rollout-queue.ts";

const CONCURRENCY = 6;
/** Each task is two calls, and one invocation may make a thousand. */
const MAX_TASKS_PER_ROUND = 200;
/** A round ends when no tenant has answered for this long. Those that it was waiting for go on beside the next. */
const ROUND_IDLE_TIMEOUT = 1000;
/** Twice the processor time that a tenant has for one request. */
const TIMEOUT = 60_000;
const MAX_ATTEMPTS = 6;
const FIRST_RETRY = 1000;
const KEPT_CHANGES = 100;
const KEPT_MESSAGES = 10;
/** A 401 means that the tenant was being erased. The next try finds out how that ended. */
const RETRYABLE_STATUSES = [401, 429, 503];

/** Gives undefined once the time is up. */
async function withTimeout<Value>(milliseconds: number, work: Promise<Value>): Promise<Value | undefined> {
  const { promise, resolve } = Promise.withResolvers<undefined>();
  const timer = setTimeout(() => resolve(undefined), milliseconds);
  return Promise.race([work, promise]).finally(() => clearTimeout(timer));
}

function failed(problem: Problem): Outcome {
  return { status: "failed", problem: { ...problem, errors: problem.errors?.slice(0, KEPT_MESSAGES) } };
}

function unreachable(): Outcome {
  return failed(failure("unavailable", "The tenant is busy or restarting, and did not answer").problem);
}

/**
 * Takes rollouts to their tenants, a few at a time. A task is marked only once the tenant has answered, so a crash
 * repeats it; and saving the same schema twice changes nothing.
 */
export class RolloutRunner {
  readonly #env: Env;
  readonly #queue: RolloutQueue;
  readonly #inFlight = new Map<string, Promise<true>>();

  constructor(env: Env, queue: RolloutQueue) {
    this.#env = env;
    this.#queue = queue;
  }

  /** When the next round is needed, if one is. */
  get dueAt(): number | undefined {
    return this.#inFlight.size > 0 ? Date.now() : this.#queue.next([])?.dueAt;
  }

  async round(): Promise<void> {
    for (let started = 0; started < MAX_TASKS_PER_ROUND; ) {
      const task = this.#inFlight.size < CONCURRENCY ? this.#queue.next([...this.#inFlight.keys()]) : undefined;
      if (task && task.dueAt <= Date.now()) {
        started++;
        const running = this.#run(task).finally(() => this.#inFlight.delete(task.tenant));
        this.#inFlight.set(task.tenant, running);
      } else if (
        this.#inFlight.size === 0 ||
        !(await withTimeout(ROUND_IDLE_TIMEOUT, Promise.race(this.#inFlight.values())))
      ) {
        return;
      }
    }
    await withTimeout(ROUND_IDLE_TIMEOUT, Promise.all(this.#inFlight.values()));
  }

  async #run(task: RolloutTask): Promise<true> {
    // Where all objects share one process, calls between them would keep every other request waiting until the end.
    await scheduler.wait(1);
    const outcome = (await withTimeout(TIMEOUT, this.#send(task))) ?? unreachable();
    const { problem } = outcome;
    if (problem && RETRYABLE_STATUSES.includes(problem.status) && task.attempts + 1 < MAX_ATTEMPTS) {
      this.#queue.postpone(task, Date.now() + FIRST_RETRY * 2 ** task.attempts, { problem });
    } else {
      this.#queue.complete(task, outcome);
    }
    return true;
  }

  async #send(task: RolloutTask): Promise<Outcome> {
    try {
      const object = tenantObject(this.#env, { tenantId: task.tenant, branch: MAIN_BRANCH });
      const epoch = await object.epoch();
      const request = this.#queue.requestFor(task);
      if (epoch === undefined || !request) return { status: "skipped" };
      const { document, dryRun = false, allowDataLoss = false } = request;
      const body = new TextEncoder().encode(document).buffer as ArrayBuffer;
      const envelope = { ...operatorEnvelope(epoch), isUpkeep: true };
      const tenant = new CommandClient<Commands>((name, input) => object.call(envelope, name, input));
      const { version, changes, warnings } = await tenant.call("schema.save", { dryRun, allowDataLoss, body });
      return {
        status: "applied",
        version,
        changes: changes.slice(0, KEPT_CHANGES),
        changeCount: changes.length,
        warnings: warnings.slice(0, KEPT_MESSAGES),
      };
    } catch (error) {
      if (error instanceof QuartersError) return failed(error.problem);
      console.error(`A rollout did not reach ${task.tenant}:`, error);
      return unreachable();
    }
  }
}
