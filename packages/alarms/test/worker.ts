import { DurableObject } from "cloudflare:workers";
import { AlarmDO, Alarms, type Schedule } from "../src/index.ts";

/** The calls that each object has seen. Kept outside storage, so that a crash cannot hide one. */
export const calls = new Map<string, { payload: unknown; schedule: Schedule; at: number }[]>();

export class Jobs extends AlarmDO {
  override alarms = new Alarms<object>(this.ctx, this, { maxAttempts: 3, retryDelay: 20 });

  note(payload: unknown, schedule: Schedule): void {
    const id = this.ctx.id.toString();
    calls.set(id, [...(calls.get(id) ?? []), { payload, schedule, at: Date.now() }]);
  }

  /** Throws on the first `times` attempts. */
  fail(times: number, schedule: Schedule): void {
    this.note(times, schedule);
    if (schedule.attempts <= times) throw new Error(`Attempt ${schedule.attempts} failed`);
  }

  raise(payload: unknown): void {
    throw payload;
  }

  /** Never ends on its first attempt. */
  async hang(payload: unknown, schedule: Schedule): Promise<void> {
    this.note(payload, schedule);
    if (schedule.attempts === 1) await new Promise(() => {});
  }

  async slow(ms: number, schedule: Schedule): Promise<void> {
    await scheduler.wait(ms);
    this.note(ms, schedule);
  }

  crash(payload: unknown, schedule: Schedule): void {
    this.note(payload, schedule);
    this.ctx.abort("A crash in a callback");
  }
}

export class Plain extends DurableObject {
  alarms = new Alarms(this.ctx, this, { maxSchedules: 2, maxAttempts: 1, timeout: 50 });

  override alarm(): Promise<void> {
    return this.alarms.alarm();
  }

  hang(): Promise<void> {
    return new Promise(() => {});
  }
}

export default {};
