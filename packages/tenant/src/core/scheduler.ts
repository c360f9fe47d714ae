import type { Writer } from "./writer.ts";

const FIRST_RETRY = 1000;
const MAX_RETRY_DELAY = 600_000;
const NEVER = Number.POSITIVE_INFINITY;

/** Work that a tenant does on its own. All that it needs is stored, so it survives any restart. */
export interface Job {
  /** When it next has work, or undefined for none. It is asked after every write, so it must be cheap. */
  dueAt(): number | undefined;
  /** Does a bounded part of the work. */
  run(): void | Promise<void>;
}

/**
 * Shares the object's one alarm among its jobs. The alarm is set in the same turn as the write that makes work, and the
 * two commit together, so a crash cannot separate them. With no work there is no alarm.
 */
export class Scheduler {
  readonly #storage: DurableObjectStorage;
  readonly #writer: Writer;
  readonly #tenantName: string;
  readonly #jobs: Job[] = [];
  readonly #failures = new Map<Job, { count: number; retryAt: number }>();
  /** What the alarm is known to be set to. After waking it is not known. */
  #alarm: number | null | undefined;
  #seenWrites = 0;
  #isStale = false;

  constructor(storage: DurableObjectStorage, writer: Writer, tenantName: string) {
    this.#storage = storage;
    this.#writer = writer;
    this.#tenantName = tenantName;
  }

  add(...jobs: Job[]): void {
    this.#jobs.push(...jobs);
  }

  /** Says that work has been added or taken away by something other than a write to a record. */
  notify(): void {
    this.#isStale = true;
  }

  /** Sets the alarm for the job that is due first, if anything has changed. `recordWrites` counts writes to records. */
  updateAlarm(recordWrites: number): void {
    const wasNotified = this.#isStale;
    if (!wasNotified && recordWrites === this.#seenWrites) return;
    this.#seenWrites = recordWrites;
    this.#isStale = false;
    const next = Math.min(...this.#jobs.map((job) => this.#dueAt(job)));
    const alarm = this.#alarm ?? NEVER;
    if (next === NEVER) {
      // Setting and deleting an alarm are billed as writes, so a plain write does neither.
      if (this.#alarm === null || (this.#alarm === undefined && !wasNotified)) return;
      this.#alarm = null;
      void this.#storage.deleteAlarm();
    } else if (next < alarm && alarm > Date.now()) {
      // The clock stands still within a turn, and setting the time of the running alarm again would have no effect.
      this.#alarm = Math.max(next, Date.now() + 1);
      void this.#storage.setAlarm(this.#alarm);
    }
  }

  /** Runs what is due. A job that fails is tried again later and holds up no other; the platform would give up. */
  async runDueJobs(): Promise<void> {
    this.#alarm = null;
    const due = this.#jobs.filter((job) => this.#dueAt(job) <= Date.now());
    await Promise.all(due.map((job) => this.#run(job)));
    this.notify();
  }

  #dueAt(job: Job): number {
    return Math.max(job.dueAt() ?? NEVER, this.#failures.get(job)?.retryAt ?? 0);
  }

  async #run(job: Job): Promise<void> {
    try {
      await job.run();
      this.#failures.delete(job);
    } catch (error) {
      if (this.#writer.isClosed) return;
      const count = (this.#failures.get(job)?.count ?? 0) + 1;
      const delay = Math.min(FIRST_RETRY * 2 ** (count - 1), MAX_RETRY_DELAY);
      this.#failures.set(job, { count, retryAt: Date.now() + delay });
      console.error(`Background work of ${this.#tenantName} failed, and will be retried:`, error);
    }
  }
}
