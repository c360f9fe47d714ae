// An object runs one alarm handler at a time, so a handler that awaited its callbacks would let a slow one delay all
// that come due after it. Callbacks therefore outlive the handler. Each is stored as started before it is called, and
// comes due again every few seconds: a started row that this instance is not running was interrupted by a crash.
import { ALARM_LIMITS } from "./limits.ts";
import type { Row, ScheduleTable } from "./table.ts";
import type { AlarmsOptions } from "./types.ts";
import { nextCronTime } from "./when.ts";

const MAX_RETRY_DELAY = 3_600_000;

/** Computes the next time from now, so all of a cron's missed times collapse into one run. */
function atNextTime(row: Row, error: string | null): Row | undefined {
  if (row.cron === null) return undefined;
  const time = nextCronTime(row.cron, row.timezone ?? undefined, Math.max(Date.now(), row.time));
  return time === undefined ? undefined : { ...row, time, due: time, started: 0, attempts: 0, error };
}

/** The row after its callback returned, or `undefined` when nothing is left to do. */
function afterSuccess(row: Row): Row | undefined {
  return atNextTime(row, null);
}

/** The row after a failed attempt: to be retried, at its next cron time, or permanently failed. */
function afterFailure(row: Row, message: string, options: Required<AlarmsOptions>): Row {
  const error = message.slice(0, ALARM_LIMITS.errorLength);
  if (row.attempts >= options.maxAttempts) return atNextTime(row, error) ?? { ...row, due: null, started: 0, error };
  const delay = Math.min(options.retryDelay * 2 ** (row.attempts - 1), MAX_RETRY_DELAY);
  const time = Date.now() + Math.ceil(delay * (1 + Math.random() / 2));
  return { ...row, time, due: time, started: 0, error };
}

const BATCH = 64;
const CHECK_MS = 2000;
/** How long the handler waits for its batch, so that quick callbacks finish before more are started. */
const BATCH_WAIT_MS = 20;
const INTERRUPTED = "The object stopped while the callback ran.";

/**
 * A crash interrupts a whole batch. Its rows are retried one at a time, so that only the one that crashed fails again.
 */
function selectBatch(rows: Row[]): Row[] {
  const suspect = rows.findIndex((row) => !row.started && row.error === INTERRUPTED);
  return suspect === -1 ? rows : rows.slice(0, Math.max(suspect, 1));
}

/** Whether `work` finished in time. Leaves no timer behind to keep the object awake. */
async function finishesWithin(work: Promise<unknown>, ms: number): Promise<boolean> {
  const late = Promise.withResolvers<boolean>();
  const timer = setTimeout(() => late.resolve(false), ms);
  try {
    return await Promise.race([work.then(() => true), late.promise]);
  } finally {
    clearTimeout(timer);
  }
}

/** Must not throw, or the row would count as running forever. `String` throws for `{ toString: 1 }`. */
function errorMessage(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return "The callback threw a value that cannot be read.";
  }
}

/** Starts the callbacks that are due, stores their outcomes, and sets the native alarm. */
export class Runner {
  /** Removing a row from this map discards the outcome of its callback. */
  readonly running = new Map<string, Row>();
  readonly #ctx: DurableObjectState;
  readonly #table: ScheduleTable;
  readonly #options: Required<AlarmsOptions>;
  readonly #call: (row: Row) => Promise<unknown>;

  constructor(
    ctx: DurableObjectState,
    table: ScheduleTable,
    options: Required<AlarmsOptions>,
    call: (row: Row) => Promise<unknown>,
  ) {
    this.#ctx = ctx;
    this.#table = table;
    this.#options = options;
    this.#call = call;
  }

  /** Call this with no `await` after the preceding write, so that the two are committed together. */
  updateAlarm(): Promise<void> {
    const due = this.#table.nextDue();
    if (due === undefined) return this.#ctx.storage.deleteAlarm();
    const pause = this.running.size >= ALARM_LIMITS.running ? CHECK_MS : 1;
    return this.#ctx.storage.setAlarm(Math.max(due, Date.now() + pause));
  }

  async runDue(): Promise<void> {
    const now = Date.now();
    const capacity = Math.min(BATCH, ALARM_LIMITS.running - this.running.size);
    const batch = selectBatch(this.#table.due(now, capacity)).flatMap((row) => this.#claim(row, now) ?? []);
    const alarmUpdated = this.updateAlarm();
    const done = Promise.all(batch.map((row) => this.#run(row)));
    this.#ctx.waitUntil(done);
    await Promise.all([alarmUpdated, this.#ctx.storage.sync()]);
    await finishesWithin(done, BATCH_WAIT_MS);
  }

  #claim(row: Row, now: number): Row | undefined {
    if (!row.started) {
      const claimed = { ...row, due: now + CHECK_MS, started: 1, attempts: row.attempts + 1 };
      this.#table.update(claimed);
      this.running.set(row.id, claimed);
      return claimed;
    }
    if (this.running.has(row.id)) this.#table.update({ ...row, due: now + CHECK_MS });
    else this.#table.update(afterFailure(row, INTERRUPTED, this.#options));
    return undefined;
  }

  async #run(row: Row): Promise<void> {
    // Persist the attempt first. A crash would otherwise roll it back, and the callback could crash the object forever.
    await this.#ctx.storage.sync();
    if (this.running.get(row.id) !== row) return;
    const error = await this.#attempt(row);
    if (this.running.get(row.id) !== row) return;
    this.running.delete(row.id);
    if (!this.#table.count() || !this.#table.get(row.id)?.started) return;
    const next = error === undefined ? afterSuccess(row) : afterFailure(row, error, this.#options);
    if (next) this.#table.update(next);
    else this.#table.delete(row.id);
    await this.updateAlarm();
  }

  /** Returns the error message, or `undefined` on success. */
  async #attempt(row: Row): Promise<string | undefined> {
    const { timeout } = this.#options;
    try {
      return (await finishesWithin(this.#call(row), timeout))
        ? undefined
        : `The callback took more than ${timeout} ms.`;
    } catch (error) {
      return errorMessage(error);
    }
  }
}
