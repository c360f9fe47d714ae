export type ScheduleType = "scheduled" | "delayed" | "cron";

/** A `Date`, a delay in seconds, an ISO 8601 time or a cron expression. */
export type When = Date | number | string;

/** Any JSON value. The type is not recursive, because RPC stub types cannot handle recursion. */
export type Payload = string | number | boolean | null | object;

/**
 * A stored call of one method.
 * @example
 * const { id, time } = await alarms.schedule(60, "remind");
 * console.log(id, new Date(time * 1000));
 */
export interface Schedule<T = Payload> {
  id: string;
  type: ScheduleType;
  callback: string;
  /** Null when none was given. */
  payload: T;
  /** The next run in whole seconds since 1970, or the last one once it has failed. */
  time: number;
  cron?: string;
  timezone?: string;
  status: "pending" | "failed";
  /** How many times this run has been started. A cron resets it to 0 for each occurrence. */
  attempts: number;
  /** Why the last attempt failed. */
  error?: string;
}

export interface ScheduleOptions {
  /** An IANA zone, for a cron expression or a time without an offset. UTC by default. */
  timezone?: string;
  /** Makes the call idempotent: an existing schedule with this id is returned unchanged. */
  id?: string;
}

export interface ScheduleCriteria {
  type?: ScheduleType;
  /** 100 by default. */
  limit?: number;
  /** The last id of the previous page. */
  after?: string;
}

export interface AlarmsOptions {
  /** The maximum number of schedules, including failed ones. 1,000,000 by default. */
  maxSchedules?: number;
  /** The maximum number of attempts for one run. 5 by default. */
  maxAttempts?: number;
  /** Milliseconds before the first retry, doubled for each later one. 1,000 by default. */
  retryDelay?: number;
  /** Milliseconds after which an unfinished callback counts as failed. 60,000 by default. */
  timeout?: number;
}
