import type { Json } from "./json.ts";

/** What `POST /admin/schedules` takes. */
export interface NewSchedule {
  /** An ISO time, a delay in seconds, or a cron expression. */
  when: string | number;
  /** The name of an exported function. It gets `payload` as `ctx.input`. */
  callback: string;
  payload?: unknown;
  timezone?: string;
}

export interface ScheduleInfo {
  id: string;
  type: "scheduled" | "delayed" | "cron";
  callback: string;
  payload: Json;
  /** The next run, in seconds since 1970. */
  time: number;
  cron?: string;
  timezone?: string;
  status: "pending" | "failed";
  attempts: number;
  error?: string;
}

/** One line of `GET /admin/logs`: a function's output or error, or a model's verdict. */
export interface LogEntry {
  id: number;
  at: string;
  kind: "function" | "verdict";
  level: "debug" | "log" | "info" | "warn" | "error";
  /** The function's name, or the ids of the rules. */
  source: string;
  message: string;
  /** An error's `line` and `trace`; a verdict's `allow`, `promptTokens` and `completionTokens`. */
  details: Record<string, Json> | null;
}

/** Work that follows a commit and has not succeeded yet: an after-hook, or a queued fetch or schedule. */
export interface Task {
  id: number;
  kind: "hook" | "fetch" | "schedule" | "publish";
  /** The function, URL or channel. */
  target: string;
  status: "pending" | "failed";
  attempts: number;
  error: string | null;
  created_at: string;
}

/** The answer to `POST /admin/rules/:id/draft`. Nothing is saved: it is for an admin to review. */
export interface RuleDraft {
  id: string;
  /** The name of the export in `source`. */
  function: string;
  source: string;
  /** Why the source does not load, where it does not. */
  problem: string | null;
}
