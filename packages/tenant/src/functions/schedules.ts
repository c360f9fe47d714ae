import { ALARM_LIMITS, parseWhen, type Schedule } from "@quarters/alarms";
import {
  excerpt,
  failure,
  faults,
  formatBytes,
  type NewSchedule,
  parseExact,
  type ScheduleInfo,
} from "@quarters/protocol";
import { stringifyExact, suggest } from "@quarters/schema";
import { newId } from "@quarters/store";
import { MAX_SCHEDULES, type ScheduledCall } from "../satellites/alarm-object.ts";
import { alarmsOf } from "../satellites/index.ts";
import type { Tenant } from "../tenant.ts";

/** The payload is stored as text inside JSON, where escapes may double it. */
const PAYLOAD_BYTES = ALARM_LIMITS.payloadBytes / 2 - 2048;

export interface CheckedSchedule {
  id: string;
  when: string | number;
  timezone?: string;
  call: ScheduledCall;
}

/** Refuses a `callback` that the schema's module does not export. */
export function requireExport({ store }: Tenant, name: string): void {
  if (store.catalog.exports(name)) return;
  const message = `callback names ${excerpt(name)}, which functions does not export.${suggest(name, store.catalog.layout.exports)}`;
  throw faults("invalid", [{ field: "callback", code: "unknown_function", message }]);
}

export function checkSchedule(
  tenant: Tenant,
  { when, callback, payload = null, timezone }: NewSchedule,
): CheckedSchedule {
  requireExport(tenant, callback);
  try {
    parseWhen(when, timezone);
  } catch (error) {
    throw faults("invalid", [{ field: "when", code: "when", message: (error as Error).message }]);
  }
  const input = stringifyExact(payload);
  if (Buffer.byteLength(input) > PAYLOAD_BYTES) {
    throw failure("too_large", `A schedule's payload may take at most ${formatBytes(PAYLOAD_BYTES)}`);
  }
  return {
    id: newId(),
    when,
    timezone,
    call: { objectId: tenant.ctx.id.toString(), epoch: tenant.epoch, function: callback, input },
  };
}

export function showSchedule({ payload, ...rest }: Schedule): ScheduleInfo {
  const call = payload as ScheduledCall;
  return { ...rest, callback: call.function, payload: parseExact(call.input) as ScheduleInfo["payload"] };
}

export async function storeSchedule(
  tenant: Tenant,
  { id, when, timezone, call }: CheckedSchedule,
): Promise<ScheduleInfo> {
  try {
    return showSchedule(await alarmsOf(tenant).schedule(when, "callFunction", call, { id, timezone }));
  } catch (error) {
    // All else that the object could refuse has been checked before.
    if ((error as Error).name !== "RangeError") throw error;
    throw failure("too_large", `A tenant may have at most ${MAX_SCHEDULES} schedules`);
  }
}
