import { ALARM_LIMITS, checkId, encodePayload, readOptions, wholeNumber } from "./limits.ts";
import { Runner } from "./runner.ts";
import { type Row, ScheduleTable, toSchedule } from "./table.ts";
import type { AlarmsOptions, Payload, Schedule, ScheduleCriteria, ScheduleOptions, When } from "./types.ts";
import { parseWhen } from "./when.ts";

const TYPES = ["scheduled", "delayed", "cron"];
const NOT_CALLBACKS = ["alarm", "clear", "schedule", "getSchedule", "getSchedules", "cancelSchedule"];

/** Starts with the time, so that a list is in order of creation, to the millisecond. */
function newId(): string {
  return `${Date.now().toString(16).padStart(12, "0")}${crypto.randomUUID().replaceAll("-", "").slice(-20)}`;
}

/**
 * Many schedules on the one alarm of a SQLite Durable Object. It owns that alarm and the tables `_alarms*`.
 * @example
 * class Room extends DurableObject {
 *   alarms = new Alarms(this.ctx, this);
 *   alarm() { return this.alarms.alarm(); }
 *   open() { return this.alarms.schedule(3600, "close", { reason: "time" }); }
 *   close(payload: { reason: string }) { console.log(payload.reason); }
 * }
 */
export class Alarms<Parent extends object = object> {
  readonly #storage: DurableObjectStorage;
  readonly #parent: Parent;
  readonly #options: Required<AlarmsOptions>;
  readonly #table: ScheduleTable;
  readonly #runner: Runner;

  constructor(ctx: DurableObjectState, parent: Parent, options: AlarmsOptions = {}) {
    this.#storage = ctx.storage;
    this.#parent = parent;
    this.#options = readOptions(options);
    this.#table = new ScheduleTable(ctx.storage.sql);
    this.#runner = new Runner(ctx, this.#table, this.#options, async (row) => {
      const schedule = toSchedule(row);
      return this.#method(row.callback).call(parent, schedule.payload, schedule);
    });
  }

  /** Schedules a call of the parent's method `callback` with `(payload, schedule)`. A past time runs immediately. */
  async schedule<T = Payload>(
    when: When,
    callback: string,
    payload?: T,
    options: ScheduleOptions = {},
  ): Promise<Schedule<T>> {
    const id = checkId(options.id ?? newId());
    const count = this.#table.count();
    const existing = count ? this.#table.get(id) : undefined;
    if (existing) return toSchedule(existing);
    this.#method(callback);
    const { type, date, cron = null, timezone = null } = parseWhen(when, options.timezone);
    const time = date.getTime();
    const fresh = { time, due: time, started: 0, attempts: 0, error: null };
    const row: Row = { id, type, callback, cron, timezone, payload: encodePayload(payload), ...fresh };
    if ((count ?? 0) >= this.#options.maxSchedules) {
      throw new RangeError(`The limit of ${this.#options.maxSchedules} schedules is reached. Cancel one first.`);
    }
    this.#storage.transactionSync(() => {
      if (count === undefined) this.#table.create();
      this.#table.insert(row);
    });
    // Cloudflare drops an alarm whose handler keeps failing, so a missing one is set again.
    if (this.#table.nextDue() === time || (await this.#storage.getAlarm()) === null) await this.#runner.updateAlarm();
    return toSchedule(row);
  }

  /** Returns `undefined` for a schedule that is unknown, cancelled or done. */
  async getSchedule<T = Payload>(id: string): Promise<Schedule<T> | undefined> {
    checkId(id);
    const row = this.#table.count() ? this.#table.get(id) : undefined;
    return row && toSchedule(row);
  }

  /** One page, in order of id. Large payloads make a page shorter than `limit`: only an empty page marks the end. */
  async getSchedules<T = Payload>({ type, limit = 100, after }: ScheduleCriteria = {}): Promise<Schedule<T>[]> {
    if (type !== undefined && !TYPES.includes(type)) throw new RangeError(`type must be one of ${TYPES.join(", ")}.`);
    wholeNumber("limit", limit, ALARM_LIMITS.pageSize);
    const start = after === undefined ? "" : checkId(after);
    return this.#table.count() ? this.#table.page(type, start, limit).map(toSchedule<T>) : [];
  }

  /** Returns whether the schedule existed. A callback that has already started keeps running, and is not retried. */
  async cancelSchedule(id: string): Promise<boolean> {
    checkId(id);
    if (!this.#table.count()) return false;
    const due = this.#table.nextDue();
    if (!this.#table.delete(id)) return false;
    this.#runner.running.delete(id);
    if (this.#table.nextDue() !== due) await this.#runner.updateAlarm();
    return true;
  }

  /** Removes every schedule, the tables and the alarm. The object's other data stays. */
  async clear(): Promise<void> {
    if (this.#table.count() === undefined) return;
    this.#runner.running.clear();
    this.#table.drop();
    await this.#storage.deleteAlarm();
  }

  /** Call this from the object's own `alarm`. */
  async alarm(): Promise<void> {
    if (this.#table.count()) await this.#runner.runDue();
  }

  #method(name: string): (payload: unknown, schedule: Schedule<unknown>) => unknown {
    if (typeof name !== "string") throw new TypeError("The callback must be the name of a method.");
    const method = NOT_CALLBACKS.includes(name) || name in Object.prototype ? null : Reflect.get(this.#parent, name);
    if (typeof method === "function") return method as () => unknown;
    throw new TypeError(`The object has no callback method "${name.slice(0, 100)}".`);
  }
}
