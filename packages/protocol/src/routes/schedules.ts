import { z } from "zod";
import type { Json } from "../json.ts";
import { scheduleShape } from "../shapes/values.ts";
import { jsonBody, PAGING, returns, returnsPage } from "./parts.ts";
import type { RouteTable } from "./route.ts";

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

function scheduleInfo(): z.ZodType<ScheduleInfo> {
  return z.object({
    id: z.string(),
    type: z.enum(["scheduled", "delayed", "cron"]),
    callback: z.string(),
    payload: z.custom<Json>(),
    time: z.number(),
    cron: z.string().optional(),
    timezone: z.string().optional(),
    status: z.enum(["pending", "failed"]),
    attempts: z.int(),
    error: z.string().optional(),
  });
}

export const scheduleRoutes = {
  "schedules.list": {
    method: "GET",
    path: "/admin/schedules",
    access: "admin",
    summary: "List schedules",
    input: { query: PAGING },
    output: returnsPage(scheduleInfo),
  },
  "schedules.add": {
    method: "POST",
    path: "/admin/schedules",
    access: "admin",
    summary: "Schedule a function",
    input: { body: jsonBody<NewSchedule, NewSchedule>(scheduleShape) },
    output: returns(scheduleInfo, 201),
  },
  "schedules.get": {
    method: "GET",
    path: "/admin/schedules/:id",
    access: "admin",
    summary: "Read a schedule",
    output: returns(scheduleInfo),
  },
  "schedules.remove": {
    method: "DELETE",
    path: "/admin/schedules/:id",
    access: "admin",
    summary: "Cancel a schedule. success is false if there was none",
    output: returns(() => z.object({ success: z.boolean() })),
  },
} as const satisfies RouteTable;
