import type { LogEntry, RuleDraft, Task } from "@quarters/protocol";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import { segment } from "../http/url.ts";
import type { PagingOptions, PagingResult } from "./paging.ts";

/**
 * What functions have logged or thrown, and the model's verdicts, newest first.
 *
 * @example
 * const { data } = await app.admin.logs.list({ kind: "verdict" });
 */
export interface LogsResource {
  list(
    query?: PagingOptions & Partial<Pick<LogEntry, "kind" | "source">>,
    options?: CallOptions,
  ): Promise<PagingResult<LogEntry>>;
}

/**
 * Work that follows a commit and has not succeeded yet, newest first.
 *
 * @example
 * for (const { id } of (await app.admin.tasks.list({ status: "failed" })).data) await app.admin.tasks.retry(id);
 */
export interface TasksResource {
  list(query?: PagingOptions & Partial<Pick<Task, "status">>, options?: CallOptions): Promise<PagingResult<Task>>;
  /** Makes a task due at once, with all its attempts again. */
  retry(id: number, options?: CallOptions): Promise<{ success: true }>;
  delete(id: number, options?: CallOptions): Promise<{ success: true }>;
}

/**
 * Business rules.
 *
 * @example
 * const { source, problem } = await app.admin.rules.draft("two-approvals");
 */
export interface RulesResource {
  /** Has the tenant's model write a function for a rule in prose. Nothing is saved. */
  draft(id: string, options?: CallOptions): Promise<RuleDraft>;
}

export function functionResources(client: TypedClient): {
  logs: LogsResource;
  tasks: TasksResource;
  rules: RulesResource;
} {
  return {
    logs: { list: (query, options) => client.get("/admin/logs", query, options) },
    tasks: {
      list: (query, options) => client.get("/admin/tasks", query, options),
      retry: async (id, options) => client.post(`/admin/tasks/${segment(id, "task")}/retry`, undefined, options),
      delete: async (id, options) => client.delete(`/admin/tasks/${segment(id, "task")}`, options),
    },
    rules: {
      draft: async (id, options) => client.post(`/admin/rules/${segment(id, "rule")}/draft`, undefined, options),
    },
  };
}
