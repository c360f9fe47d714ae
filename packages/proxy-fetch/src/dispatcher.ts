import { DeadLetters } from "./dead-letters.ts";
import { type Entry, Queue } from "./queue.ts";
import { callbackStep, fetchStep, type StepDeps, type StepResult } from "./steps.ts";
import { POOLS, type Pool } from "./targets.ts";

/** Cloudflare lets an object wait on six connections at once. */
const MAX_CONNECTIONS = 6;
const MAX_PER_HOST = 3;
/** A host gets an additional connection only below this total. The rest are reserved for hosts that have none. */
const MAX_SHARED = 4;
/** The total for all hosts that are known to hang. */
const MAX_HANGING = 2;
const MAX_CALLBACKS = 12;
const MAX_CALLBACKS_PER_OBJECT = 4;

interface Slot {
  target: string;
  pool: Pool;
}

/** Whether this pool has a free slot for `target` or, without `target`, for a target that has nothing running. */
function hasFreeSlot(taken: Slot[], pool: Pool, target?: string): boolean {
  const own = taken.filter((slot) => slot.target === target).length;
  const inPool = taken.filter((slot) => slot.pool === pool).length;
  if (pool === "callback") return inPool < MAX_CALLBACKS && own < MAX_CALLBACKS_PER_OBJECT;
  if (pool === "hanging" && inPool >= MAX_HANGING) return false;
  const connections = taken.filter((slot) => slot.pool !== "callback").length;
  return own === 0 ? connections < MAX_CONNECTIONS : own < MAX_PER_HOST && connections < MAX_SHARED;
}

/** While anything runs, an alarm is set at most this far ahead, to wake the object after a crash. */
const WATCHDOG_MS = 3000;

interface Run extends Slot {
  lane: string | null;
  controller: AbortController;
}

/** Starts due entries as capacity allows, stores their results, and maintains the alarm. */
export class Dispatcher {
  readonly queue: Queue;
  readonly dead: DeadLetters;
  readonly #storage: DurableObjectStorage;
  readonly #deps: StepDeps;
  readonly #runs = new Map<string, Run>();
  /** The alarm that this instance set: Infinity for none, 0 while unknown. */
  #alarmAt = 0;

  constructor(storage: DurableObjectStorage, deps: StepDeps) {
    this.#storage = storage;
    this.#deps = deps;
    this.queue = new Queue(storage.sql);
    this.dead = new DeadLetters(storage.sql, deps.limits);
  }

  /**
   * Requeues entries that an earlier instance left running. Also resets the cached alarm time, since it may have fired.
   */
  recover(): void {
    this.#alarmAt = 0;
    this.#storage.transactionSync(() => this.queue.recover([...this.#runs.keys()]));
  }

  dispatch(): void {
    const now = Date.now();
    for (let started = true; started; ) {
      started = false;
      // The pool of hanging hosts gets its few slots first, or busy hosts would starve it.
      for (const pool of POOLS.toReversed()) started = this.#startRound(pool, now) || started;
    }
    // An entry that is due but has no free slot starts when a run ends, and needs no alarm.
    const at = Math.min(this.queue.targets.nextAfter(now), this.#runs.size ? now + WATCHDOG_MS : Infinity);
    // Setting an alarm is a billed write, and one that fires early does no harm.
    if (at === this.#alarmAt || (at !== Infinity && now < this.#alarmAt && this.#alarmAt < at)) return;
    this.#alarmAt = at;
    // Not awaited: it commits with the writes before it, and the output gate holds any response until then.
    void (at === Infinity ? this.#storage.deleteAlarm() : this.#storage.setAlarm(at));
  }

  /** Aborts the runs of one lane, or all runs. Their outcomes are not stored. */
  abort(lane?: string): void {
    for (const [key, run] of this.#runs) {
      if (lane !== undefined && run.lane !== lane) continue;
      this.#runs.delete(key);
      run.controller.abort(new Error("Cancelled"));
    }
  }

  /** Starts one entry for each target that has a free slot. */
  #startRound(pool: Pool, now: number): boolean {
    const taken = [...this.#runs.values()];
    const before = taken.length;
    if (!hasFreeSlot(taken, pool)) return false;
    // Only a target with an active run can be at capacity, so reading one more target than there are runs is enough.
    for (const target of this.queue.targets.due(pool, now, before + 1)) {
      if (!hasFreeSlot(taken, pool, target)) continue;
      const entry = this.#storage.transactionSync(() => this.queue.claim(target, now));
      const run = { target, pool, lane: entry.lane, controller: new AbortController() };
      this.#runs.set(entry.key, run);
      taken.push(run);
      this.#run(entry, run).catch((error) => {
        // The entry is still marked as running, so the watchdog requeues it.
        this.#runs.delete(entry.key);
        console.error("ProxyFetchDO could not store an outcome", error);
      });
    }
    return taken.length > before;
  }

  async #run(entry: Entry, run: Run): Promise<void> {
    const result = await (entry.outcome ? callbackStep : fetchStep)(entry, this.#deps, run.controller);
    if (this.#runs.get(entry.key) !== run) return;
    this.#storage.transactionSync(() => this.#applyResult(entry, result));
    this.#runs.delete(entry.key);
    this.dispatch();
  }

  #applyResult(entry: Entry, { pool, retry, dead, next }: StepResult): void {
    const now = Date.now();
    if (retry) this.queue.retryAt(entry, now + retry.wait, retry);
    else this.queue.remove(entry);
    if (dead !== undefined) this.dead.add(entry.reqId, entry, dead);
    if (next) this.queue.add(next);
    this.queue.targets.refresh(entry.target, { pool, servedAt: now });
  }
}
