import { AlarmDO, Alarms, parseWhen, type Schedule } from "@quarters/alarms";
import type { TenantEnv } from "./env.ts";

export const MAX_SCHEDULES = 100_000;

/** What Quarters stores as a schedule's payload. */
export interface ScheduledCall {
  objectId: string;
  epoch: string;
  function: string;
  /** As JSON text. */
  input: string;
}

/** Names a run, and its retries with it. A retry moves `time`, so a cron's run goes by the time of the one after it. */
function keyOf({ id, cron, timezone }: Schedule): string {
  if (cron === undefined) return id;
  try {
    return `${id} ${parseWhen(cron, timezone).date.getTime()}`;
  } catch {
    // No run comes after this one.
    return id;
  }
}

/** One branch's schedules. Each calls a function in the branch's own object. */
export class TenantAlarmDO extends AlarmDO<TenantEnv> {
  override alarms: Alarms = new Alarms<object>(this.ctx, this, { maxSchedules: MAX_SCHEDULES });

  async callFunction(call: ScheduledCall, schedule: Schedule): Promise<void> {
    const { TENANT } = this.env;
    await TENANT.get(TENANT.idFromString(call.objectId)).onSchedule(call, keyOf(schedule));
  }
}
