import type { AlarmsOptions } from "./types.ts";

/**
 * The bounds on what `Alarms` accepts.
 * @example
 * const page = await alarms.getSchedules({ limit: ALARM_LIMITS.pageSize });
 */
export const ALARM_LIMITS = {
  /** The maximum size of a payload, as UTF-8 JSON. */
  payloadBytes: 64 * 1024,
  idLength: 256,
  /** The maximum length of a cron expression or an ISO time. */
  whenLength: 256,
  /** Longer error messages are truncated. */
  errorLength: 1000,
  pageSize: 1000,
  /** A page of the largest payloads would not fit in an RPC response, so it is truncated near this size. */
  pageBytes: 8 * 1024 * 1024,
  /** The maximum number of concurrent callbacks. */
  running: 256,
  /** The maximum and default value of `maxSchedules`. */
  schedules: 1_000_000,
} as const;

export function wholeNumber(name: string, value: number, max: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= max) return value;
  throw new RangeError(`${name} must be a whole number from 1 to ${max}.`);
}

export function readOptions(options: AlarmsOptions): Required<AlarmsOptions> {
  return {
    maxSchedules: wholeNumber("maxSchedules", options.maxSchedules ?? ALARM_LIMITS.schedules, ALARM_LIMITS.schedules),
    maxAttempts: wholeNumber("maxAttempts", options.maxAttempts ?? 5, 100),
    retryDelay: wholeNumber("retryDelay", options.retryDelay ?? 1000, 3_600_000),
    timeout: wholeNumber("timeout", options.timeout ?? 60_000, 900_000),
  };
}

export function checkId(id: string): string {
  if (typeof id !== "string") throw new TypeError("A schedule's id must be a string.");
  if (id.length >= 1 && id.length <= ALARM_LIMITS.idLength) return id;
  throw new RangeError(`A schedule's id must have 1 to ${ALARM_LIMITS.idLength} characters.`);
}

export function encodePayload(payload: unknown): string {
  const json: string | undefined = JSON.stringify(payload ?? null);
  if (json === undefined) throw new TypeError("The payload must be a JSON value.");
  const bytes = new TextEncoder().encode(json).length;
  if (bytes <= ALARM_LIMITS.payloadBytes) return json;
  throw new RangeError(`The payload has ${bytes} bytes as JSON, and the limit is ${ALARM_LIMITS.payloadBytes}.`);
}
