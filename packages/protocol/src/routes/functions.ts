import { z } from "zod";
import type { Json } from "../json.ts";
import { jsonObjectShape } from "../shapes/operations.ts";
import { WRITE_HEADERS } from "./headers.ts";
import { newestFirst, pagingShape, query, RETURNS_SUCCESS, returns, returnsPage, uncheckedBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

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

const logKind = z.enum(["function", "verdict"]);
const taskStatus = z.enum(["pending", "failed"]);

export const functionRoutes = {
  route: {
    method: "POST",
    path: "/routes/:name",
    access: "tenant",
    summary: "Run a custom route",
    input: { headers: WRITE_HEADERS, body: uncheckedBody(() => z.unknown(), { isOptional: true }) },
    output: returns(() => z.unknown()),
  },
  "rules.draft": {
    method: "POST",
    path: "/admin/rules/:id/draft",
    access: "admin",
    summary: "Have the model draft a function for a business rule",
    output: returns<RuleDraft>(() =>
      z.object({ id: z.string(), function: z.string(), source: z.string(), problem: z.string().nullable() }),
    ),
  },
  "logs.list": {
    method: "GET",
    path: "/admin/logs",
    access: "admin",
    summary: "List the output of functions and the model's verdicts",
    input: {
      query: query(
        pagingShape.extend({ kind: logKind.optional(), source: z.string().max(200).optional() }),
        newestFirst,
      ),
    },
    output: returnsPage<LogEntry>(() =>
      z.object({
        id: z.int(),
        at: z.string(),
        kind: logKind,
        level: z.enum(["debug", "log", "info", "warn", "error"]),
        source: z.string(),
        message: z.string(),
        details: jsonObjectShape.nullable(),
      }),
    ),
  },
  "tasks.list": {
    method: "GET",
    path: "/admin/tasks",
    access: "admin",
    summary: "List queued work that has not succeeded yet",
    input: { query: query(pagingShape.extend({ status: taskStatus.optional() }), newestFirst) },
    output: returnsPage<Task>(() =>
      z.object({
        id: z.int(),
        kind: z.enum(["hook", "fetch", "schedule", "publish"]),
        target: z.string(),
        status: taskStatus,
        attempts: z.int(),
        error: z.string().nullable(),
        created_at: z.string(),
      }),
    ),
  },
  "tasks.retry": {
    method: "POST",
    path: "/admin/tasks/:id/retry",
    access: "admin",
    summary: "Try a task again now",
    output: RETURNS_SUCCESS,
  },
  "tasks.remove": {
    method: "DELETE",
    path: "/admin/tasks/:id",
    access: "admin",
    summary: "Drop a task",
    output: RETURNS_SUCCESS,
  },
} as const satisfies RouteTable;
