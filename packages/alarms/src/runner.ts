// An object runs one alarm handler at a time, so a handler that awaited its callbacks would let a slow one delay all
// that come due after it. Callbacks therefore outlive the handler. Each is stored as started before it is called, and
// comes due again every few seconds: a started row that this instance is not running was cut off by a crash.
import { ALARM_LIMITS } from "./limits.ts";
import { afterFailure, afterSuccess } from "./outcome.ts";
import type { Row, ScheduleTable } from "./table.ts";
import type { AlarmsOptions } from "./types.ts";

const BATCH = 64;
const CHECK_MS = 2000;
/** How long the handler waits for its batch, so that quick callbacks finish before more are started. */
const PATIENCE_MS = 20;
const STOPPED = "The object stopped while the callback ran.";

/** A crash takes a whole batch down. Its rows are retried one at a time, so that only the culprit fails again. */
function startTogether(rows: Row[]): Row[] {
  const suspect = rows.findIndex((row) => !row.started && row.error === STOPPED);
  return suspect === -1 ? rows : rows.slice(0, Math.max(suspect, 1));
}

/** Whether `work` finished in time. Leaves no timer behind to keep the object awake. */
async function finishes(work: Promise<unknown>, ms: number): Promise<boolean> {
  const late = Promise.withResolvers<boolean>();
  const timer = setTimeout(() => late.resolve(false), ms);
  try {
    return await Promise.race([work.then(() => true), late.promise]);
  } finally {
    clearTimeout(timer);
  }
}

/** It must not throw, or the row would count as running for ever. `String` does, for `{ toString: 1 }`. */
function reasonOf(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return "The callback threw a value that cannot be read.";
  }
}

/** Starts the callbacks that are due, stores their outcomes, and sets the native alarm. */
export class Runner {
  /** Taking a row out of here drops the outcome of its callback. */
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

  /** Called with no `await` since the write that it follows, so that the two are committed together. */
  arm(): Promise<void> {
    const due = this.#table.nextDue();
    if (due === undefined) return this.#ctx.storage.deleteAlarm();
    const pause = this.running.size >= ALARM_LIMITS.running ? CHECK_MS : 1;
    return this.#ctx.storage.setAlarm(Math.max(due, Date.now() + pause));
  }

  async runDue(): Promise<void> {
    const now = Date.now();
    const room = Math.min(BATCH, ALARM_LIMITS.running - this.running.size);
    const batch = startTogether(this.#table.due(now, room)).flatMap((row) => this.#claim(row, now) ?? []);
    const armed = this.arm();
    const done = Promise.all(batch.map((row) => this.#run(row)));
    this.#ctx.waitUntil(done);
    await Promise.all([armed, this.#ctx.storage.sync()]);
    await finishes(done, PATIENCE_MS);
  }

  #claim(row: Row, now: number): Row | undefined {
    if (!row.started) {
      const claimed = { ...row, due: now + CHECK_MS, started: 1, attempts: row.attempts + 1 };
      this.#table.update(claimed);
      this.running.set(row.id, claimed);
      return claimed;
    }
    if (this.running.has(row.id)) this.#table.update({ ...row, due: now + CHECK_MS });
    else this.#table.update(afterFailure(row, STOPPED, this.#options));
    return undefined;
  }

  async #run(row: Row): Promise<void> {
    // A crash would otherwise roll the attempt back, and the callback could crash the object for ever.
    await this.#ctx.storage.sync();
    if (this.running.get(row.id) !== row) return;
    const error = await this.#attempt(row);
    if (this.running.get(row.id) !== row) return;
    this.running.delete(row.id);
    if (!this.#table.count() || !this.#table.get(row.id)?.started) return;
    const next = error === undefined ? afterSuccess(row) : afterFailure(row, error, this.#options);
    if (next) this.#table.update(next);
    else this.#table.delete(row.id);
    await this.arm();
  }

  /** Gives the reason for a failure, or `undefined`. */
  async #attempt(row: Row): Promise<string | undefined> {
    const { timeout } = this.#options;
    try {
      return (await finishes(this.#call(row), timeout)) ? undefined : `The callback took more than ${timeout} ms.`;
    } catch (error) {
      return reasonOf(error);
    }
  }
}
