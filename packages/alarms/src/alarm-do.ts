import { DurableObject } from "cloudflare:workers";
import { Alarms } from "./alarms.ts";
import type { Payload, Schedule, ScheduleCriteria, ScheduleOptions, When } from "./types.ts";

/**
 * A Durable Object that exposes `Alarms` over RPC. A subclass adds the callback methods.
 * @example
 * export class Reminders extends AlarmDO<Env> {
 *   remind(payload: { to: string }) { console.log(payload.to); }
 * }
 * await env.REMINDERS.getByName("all").schedule("0 9 * * *", "remind", { to: "ops" });
 */
export class AlarmDO<Env = unknown> extends DurableObject<Env> {
  /** For other options: `override alarms = new Alarms(this.ctx, this, { maxSchedules: 1000 })`. */
  alarms: Alarms = new Alarms<object>(this.ctx, this);

  schedule(when: When, callback: string, payload?: unknown, options?: ScheduleOptions): Promise<Schedule> {
    return this.alarms.schedule(when, callback, payload as Payload, options);
  }

  getSchedule(id: string): Promise<Schedule | undefined> {
    return this.alarms.getSchedule(id);
  }

  getSchedules(criteria?: ScheduleCriteria): Promise<Schedule[]> {
    return this.alarms.getSchedules(criteria);
  }

  cancelSchedule(id: string): Promise<boolean> {
    return this.alarms.cancelSchedule(id);
  }

  /** Erases all of the object's storage, including what a subclass keeps there. */
  async clear(): Promise<void> {
    await this.alarms.clear();
    await this.ctx.storage.deleteAll();
  }

  override alarm(): Promise<void> {
    return this.alarms.alarm();
  }
}
