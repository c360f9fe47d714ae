import { AlarmDO, Alarms, type Schedule } from "@quarters/alarms";
import type { TenantEnv } from "../env.ts";

export const MOST_SCHEDULES = 100_000;

/** What Quarters stores as a schedule's payload. */
export interface ScheduledCall {
  objectId: string;
  epoch: string;
  function: string;
  /** As JSON text. */
  input: string;
}

/** One branch's schedules. Each calls a function in the branch's own object. */
export class TenantAlarmDO extends AlarmDO<TenantEnv> {
  override alarms: Alarms = new Alarms<object>(this.ctx, this, { maxSchedules: MOST_SCHEDULES });

  async callFunction(call: ScheduledCall, { id, type, time }: Schedule): Promise<void> {
    const { TENANT } = this.env;
    // A retry moves `time`, so only a cron, whose runs must be told apart, has it in its key.
    await TENANT.get(TENANT.idFromString(call.objectId)).onSchedule(call, type === "cron" ? `${id} ${time}` : id);
  }
}
