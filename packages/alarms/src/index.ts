export { AlarmDO } from "./alarm-do.ts";
export { Alarms } from "./alarms.ts";
export { ALARM_LIMITS } from "./limits.ts";
export type * from "./types.ts";
export { type ParsedWhen, parseWhen } from "./when.ts";
