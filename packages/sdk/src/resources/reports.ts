import type {
  AiUsage,
  ArchiveInfo,
  AuditEntry,
  IntegrationUsage,
  RouteOutput,
  SqlParam,
  SqlResult,
  UsageReport,
} from "@quarters/protocol";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import { segment } from "../http/url.ts";
import type { PagingOptions, PagingResult } from "./paging.ts";

/**
 * An admin's own SQL, on tables named as the collections.
 *
 * @example
 * const { rows } = await app.admin.sql.query("SELECT name FROM item WHERE price > ?", [5]);
 */
export interface SqlResource {
  /** Runs a statement that only reads. */
  query(sql: string, params?: SqlParam[], options?: CallOptions): Promise<SqlResult>;
  /** Runs an INSERT, UPDATE or DELETE, without hooks or validation. It is never retried. */
  execute(sql: string, params?: SqlParam[], options?: CallOptions): Promise<SqlResult>;
}

interface Archived<Content> {
  /** The files that hold what is too old to be kept in the database, newest first. */
  archives(paging?: PagingOptions, options?: CallOptions): Promise<PagingResult<ArchiveInfo>>;
  archive(name: string, options?: CallOptions): Promise<Content>;
}

/**
 * Who changed which field, and when.
 *
 * @example
 * const { data } = await app.admin.audit.list({ collection: "item", id });
 */
export interface AuditResource extends Archived<{ data: AuditEntry[] }> {
  /** Newest first. A page may be short or empty: only `next: null` is the end. */
  list(
    query?: PagingOptions & { collection?: string; id?: string },
    options?: CallOptions,
  ): Promise<PagingResult<AuditEntry>>;
}

/**
 * API calls, model tokens, outbound calls and changes.
 *
 * @example
 * await app.admin.usage.trackIntegrationCall({ integrationType: "github", action: "list_repos", durationMs: 340 });
 * const { api, ai } = await app.admin.usage.get({ hours: 24 });
 */
export interface UsageResource extends Archived<UsageReport> {
  get(query?: { hours?: number }, options?: CallOptions): Promise<UsageReport>;
  /** Adds the app's own calls of a model. */
  trackLLMExecution(calls: AiUsage | AiUsage[], options?: CallOptions): Promise<{ success: true }>;
  /** Adds the app's own calls of outside services. */
  trackIntegrationCall(calls: IntegrationUsage | IntegrationUsage[], options?: CallOptions): Promise<{ success: true }>;
}

export interface ReportResources {
  sql: SqlResource;
  audit: AuditResource;
  usage: UsageResource;
}

function archived<Kind extends "audit" | "usage">(
  client: TypedClient,
  kind: Kind,
): Archived<RouteOutput<`${Kind}.archive`>> {
  const path: `/admin/${"audit" | "usage"}/archives` = `/admin/${kind}/archives`;
  return {
    archives: (paging, options) => client.get(path, paging, options),
    archive: async (name, options) =>
      client.get(`${path}/${segment(name, "archive")}`, undefined, options) as Promise<RouteOutput<`${Kind}.archive`>>,
  };
}

export function reportResources(client: TypedClient): ReportResources {
  return {
    sql: {
      query: (sql, params, options) => client.post("/admin/sql", { sql, params }, options),
      execute: (sql, params, options) => client.post("/admin/sql", { sql, params, write: true }, options),
    },
    audit: {
      list: (query, options) => client.get("/admin/audit", query, options),
      ...archived(client, "audit"),
    },
    usage: {
      get: (query, options) => client.get("/admin/usage", query, options),
      trackLLMExecution: (calls, options) => client.post("/admin/usage/ai", calls, options),
      trackIntegrationCall: (calls, options) => client.post("/admin/usage/integrations", calls, options),
      ...archived(client, "usage"),
    },
  };
}
