import { ALARM_LIMITS } from "./limits.ts";
import type { Row } from "./table.ts";
import type { AlarmsOptions } from "./types.ts";
import { nextCronTime } from "./when.ts";

const MAX_RETRY_DELAY = 3_600_000;

/** Counts from the present, which is why the times that a cron missed add up to one run. */
function atNextTime(row: Row, error: string | null): Row | undefined {
  if (row.cron === null) return undefined;
  const time = nextCronTime(row.cron, row.timezone ?? undefined, Math.max(Date.now(), row.time));
  return time === undefined ? undefined : { ...row, time, due: time, started: 0, attempts: 0, error };
}

/** The row after its callback returned, or `undefined` when nothing is left to do. */
export function afterSuccess(row: Row): Row | undefined {
  return atNextTime(row, null);
}

/** The row after a failed attempt: to be retried, at its next cron time, or failed for good. */
export function afterFailure(row: Row, message: string, options: Required<AlarmsOptions>): Row {
  const error = message.slice(0, ALARM_LIMITS.errorLength);
  if (row.attempts >= options.maxAttempts) return atNextTime(row, error) ?? { ...row, due: null, started: 0, error };
  const delay = Math.min(options.retryDelay * 2 ** (row.attempts - 1), MAX_RETRY_DELAY);
  const time = Date.now() + Math.ceil(delay * (1 + Math.random() / 2));
  return { ...row, time, due: time, started: 0, error };
}
