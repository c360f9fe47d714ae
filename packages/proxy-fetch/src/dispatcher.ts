import { DeadLetters } from "./dead-letters.ts";
import { type Entry, Queue } from "./queue.ts";
import { hasRoom, type Slot } from "./slots.ts";
import { callbackStep, fetchStep, type Owner, type Verdict } from "./steps.ts";
import { POOLS, type Pool } from "./targets.ts";

/** While anything runs, an alarm is at most this far off. It is what wakes the object after a crash. */
const WATCHDOG_MS = 3000;

interface Run extends Slot {
  lane: string | null;
  controller: AbortController;
}

/** Starts whatever is due and has room, stores what came of it, and keeps the alarm. */
export class Dispatcher {
  readonly queue: Queue;
  readonly dead: DeadLetters;
  readonly #storage: DurableObjectStorage;
  readonly #owner: Owner;
  readonly #runs = new Map<string, Run>();
  /** The alarm that this instance set: Infinity for none, 0 while unknown. */
  #alarmAt = 0;

  constructor(storage: DurableObjectStorage, owner: Owner) {
    this.#storage = storage;
    this.#owner = owner;
    this.queue = new Queue(storage.sql);
    this.dead = new DeadLetters(storage.sql, owner.limits);
  }

  /** Takes up what an earlier instance left running. An alarm that has rung is spent, so it is forgotten too. */
  recover(): void {
    this.#alarmAt = 0;
    this.#storage.transactionSync(() => this.queue.recover([...this.#runs.keys()]));
  }

  pump(): void {
    const now = Date.now();
    for (let started = true; started; ) {
      started = false;
      // Hosts that hang choose first from their small share, or busy ones would starve them.
      for (const pool of POOLS.toReversed()) started = this.#startRound(pool, now) || started;
    }
    // What is due but has no room starts when a run ends, and needs no alarm.
    const at = Math.min(this.queue.targets.nextAfter(now), this.#runs.size ? now + WATCHDOG_MS : Infinity);
    // Setting an alarm is a billed write, and one that rings early does no harm.
    if (at === this.#alarmAt || (at !== Infinity && now < this.#alarmAt && this.#alarmAt < at)) return;
    this.#alarmAt = at;
    // Not awaited: it commits with the writes before it, and the output gate holds any answer until then.
    void (at === Infinity ? this.#storage.deleteAlarm() : this.#storage.setAlarm(at));
  }

  /** Drops the runs of one lane, or all. Their outcomes are not stored. */
  abort(lane?: string): void {
    for (const [key, run] of this.#runs) {
      if (lane !== undefined && run.lane !== lane) continue;
      this.#runs.delete(key);
      run.controller.abort(new Error("Cancelled"));
    }
  }

  /** Starts one entry for each target that has room. */
  #startRound(pool: Pool, now: number): boolean {
    const taken = [...this.#runs.values()];
    const before = taken.length;
    if (!hasRoom(taken, pool)) return false;
    // Only a target with a run can lack room, so one more than there are runs is enough to find another.
    for (const target of this.queue.targets.due(pool, now, before + 1)) {
      if (!hasRoom(taken, pool, target)) continue;
      const entry = this.#storage.transactionSync(() => this.queue.claim(target, now));
      const run = { target, pool, lane: entry.lane, controller: new AbortController() };
      this.#runs.set(entry.key, run);
      taken.push(run);
      this.#run(entry, run).catch((error) => {
        // The entry is still marked as running, so the watchdog takes it up.
        this.#runs.delete(entry.key);
        console.error("ProxyFetchDO could not store an outcome", error);
      });
    }
    return taken.length > before;
  }

  async #run(entry: Entry, run: Run): Promise<void> {
    const verdict = await (entry.outcome ? callbackStep : fetchStep)(entry, this.#owner, run.controller);
    if (this.#runs.get(entry.key) !== run) return;
    this.#storage.transactionSync(() => this.#settle(entry, verdict));
    this.#runs.delete(entry.key);
    this.pump();
  }

  #settle(entry: Entry, { pool, retry, dead, next }: Verdict): void {
    const now = Date.now();
    if (retry) this.queue.retryAt(entry, now + retry.wait, retry);
    else this.queue.remove(entry);
    if (dead !== undefined) this.dead.add(entry.reqId, entry, dead);
    if (next) this.queue.add(next);
    this.queue.targets.refresh(entry.target, { pool, servedAt: now });
  }
}
