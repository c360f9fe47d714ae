import { failure, type Problem, QuartersError, type SchemaResult } from "@quarters/protocol";
import { operatorEnvelope, type Reply, unwrap } from "@quarters/tenant";
import { type Env, MAIN_BRANCH, tenantObject } from "../env.ts";
import type { Outcome, RolloutQueue, Turn } from "./rollout-queue.ts";

const AT_ONCE = 6;
/** Each turn is two calls, and one invocation may make a thousand. */
const ROUND_TURNS = 200;
/** A round ends when no tenant has answered for this long. Those that it was waiting for go on beside the next. */
const PATIENCE = 1000;
/** Twice the processor time that a tenant has for one request. */
const TIMEOUT = 60_000;
const MAX_ATTEMPTS = 6;
const FIRST_RETRY = 1000;
const KEPT_CHANGES = 100;
const KEPT_MESSAGES = 10;
/** A 401 means that the tenant was being erased. The next try finds out how that ended. */
const PASSING = [401, 429, 503];

/** Gives undefined once the time is up. */
async function within<Value>(milliseconds: number, work: Promise<Value>): Promise<Value | undefined> {
  const { promise, resolve } = Promise.withResolvers<undefined>();
  const timer = setTimeout(() => resolve(undefined), milliseconds);
  return Promise.race([work, promise]).finally(() => clearTimeout(timer));
}

function failed(problem: Problem): Outcome {
  return { status: "failed", problem: { ...problem, errors: problem.errors?.slice(0, KEPT_MESSAGES) } };
}

function unreached(): Outcome {
  return failed(failure("unavailable", "The tenant is busy or restarting, and did not answer").problem);
}

/**
 * Takes rollouts to their tenants, a few at a time. A turn is marked only once the tenant has answered, so a crash
 * repeats it; and saving the same schema twice changes nothing.
 */
export class RolloutRunner {
  readonly #env: Env;
  readonly #queue: RolloutQueue;
  readonly #underway = new Map<string, Promise<true>>();

  constructor(env: Env, queue: RolloutQueue) {
    this.#env = env;
    this.#queue = queue;
  }

  /** When the next round is needed, if one is. */
  get dueAt(): number | undefined {
    return this.#underway.size > 0 ? Date.now() : this.#queue.next([])?.dueAt;
  }

  async round(): Promise<void> {
    for (let started = 0; started < ROUND_TURNS; ) {
      const turn = this.#underway.size < AT_ONCE ? this.#queue.next([...this.#underway.keys()]) : undefined;
      if (turn && turn.dueAt <= Date.now()) {
        started++;
        const taking = this.#take(turn).finally(() => this.#underway.delete(turn.tenant));
        this.#underway.set(turn.tenant, taking);
      } else if (this.#underway.size === 0 || !(await within(PATIENCE, Promise.race(this.#underway.values())))) {
        return;
      }
    }
    await within(PATIENCE, Promise.all(this.#underway.values()));
  }

  async #take(turn: Turn): Promise<true> {
    // Where all objects share one process, calls between them would keep every other request waiting until the end.
    await scheduler.wait(1);
    const outcome = (await within(TIMEOUT, this.#send(turn))) ?? unreached();
    const { problem } = outcome;
    if (problem && PASSING.includes(problem.status) && turn.attempts + 1 < MAX_ATTEMPTS) {
      this.#queue.postpone(turn, Date.now() + FIRST_RETRY * 2 ** turn.attempts, { problem });
    } else {
      this.#queue.settle(turn, outcome);
    }
    return true;
  }

  async #send(turn: Turn): Promise<Outcome> {
    try {
      const object = tenantObject(this.#env, { tenantId: turn.tenant, branch: MAIN_BRANCH });
      const epoch = await object.epoch();
      const order = this.#queue.orderOf(turn);
      if (epoch === undefined || !order) return { status: "skipped" };
      const { document, ...options } = order;
      const body = new TextEncoder().encode(document).buffer;
      const envelope = { ...operatorEnvelope(epoch), isUpkeep: true };
      const reply: Reply = await object.call(envelope, "schema.save", { ...options, body });
      const { version, changes, warnings } = unwrap<SchemaResult>(reply);
      return {
        status: "applied",
        version,
        changes: changes.slice(0, KEPT_CHANGES),
        changeCount: changes.length,
        warnings: warnings.slice(0, KEPT_MESSAGES),
      };
    } catch (error) {
      if (error instanceof QuartersError) return failed(error.problem);
      console.error(`A rollout did not reach ${turn.tenant}:`, error);
      return unreached();
    }
  }
}
