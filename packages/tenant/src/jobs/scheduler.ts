import type { Tenant } from "../tenant.ts";

const FIRST_RETRY = 1000;
const MAX_RETRY_DELAY = 600_000;

/** Work that a tenant does on its own. All that it needs is stored, so it survives any restart. */
export interface Job {
  /** When it next has work, or undefined for none. It is asked after every write, so it must be cheap. */
  dueAt(tenant: Tenant): number | undefined;
  /** Does a bounded part of the work. */
  run(tenant: Tenant): void | Promise<void>;
}

/**
 * Shares the object's one alarm among its jobs. The alarm is set in the same turn as the write that makes work, and the
 * two commit together, so a crash cannot separate them. With no work there is no alarm.
 */
export class Scheduler {
  readonly #tenant: Tenant;
  readonly #jobs: Job[];
  readonly #failures = new Map<Job, { count: number; retryAt: number }>();
  /** What the alarm is known to be set to. After waking it is not known. */
  #alarm: number | null | undefined;
  #seenWrites = 0;
  #isStale = false;

  constructor(tenant: Tenant, jobs: Job[]) {
    this.#tenant = tenant;
    this.#jobs = jobs;
  }

  /** Says that work has been added or taken away by something other than a write to a record. */
  notify(): void {
    this.#isStale = true;
  }

  /** Brings the alarm in line with the jobs, if anything has changed. */
  settle(): void {
    const { ctx, store } = this.#tenant;
    const wasNotified = this.#isStale;
    if (!wasNotified && store.log.writes === this.#seenWrites) return;
    this.#seenWrites = store.log.writes;
    this.#isStale = false;
    const next = Math.min(...this.#jobs.map((job) => this.#dueAt(job)));
    if (next === Number.POSITIVE_INFINITY) {
      // Setting and deleting an alarm are billed as writes, so a plain write does neither.
      if (this.#alarm === null || (this.#alarm === undefined && !wasNotified)) return;
      this.#alarm = null;
      void ctx.storage.deleteAlarm();
    } else if (
      next < (this.#alarm ?? Number.POSITIVE_INFINITY) &&
      (this.#alarm ?? Number.POSITIVE_INFINITY) > Date.now()
    ) {
      // The clock stands still within a turn, and the time of the alarm that is ringing would be no new alarm.
      this.#alarm = Math.max(next, Date.now() + 1);
      void ctx.storage.setAlarm(this.#alarm);
    }
  }

  /** Runs what is due. A job that fails is tried again later and holds up no other; the platform would give up. */
  async ring(): Promise<void> {
    this.#alarm = null;
    const due = this.#jobs.filter((job) => this.#dueAt(job) <= Date.now());
    await Promise.all(due.map((job) => this.#run(job)));
    this.notify();
    this.#tenant.settle();
  }

  #dueAt(job: Job): number {
    return Math.max(job.dueAt(this.#tenant) ?? Number.POSITIVE_INFINITY, this.#failures.get(job)?.retryAt ?? 0);
  }

  async #run(job: Job): Promise<void> {
    try {
      if (this.#tenant.isClosed) return;
      await job.run(this.#tenant);
      this.#failures.delete(job);
    } catch (error) {
      if (this.#tenant.isClosed) return;
      const count = (this.#failures.get(job)?.count ?? 0) + 1;
      this.#failures.set(job, {
        count,
        retryAt: Date.now() + Math.min(FIRST_RETRY * 2 ** (count - 1), MAX_RETRY_DELAY),
      });
      console.error(`Background work of ${this.#tenant.id}/${this.#tenant.branch} failed, and will be retried:`, error);
    }
  }
}
