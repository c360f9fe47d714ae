import type { Json } from "./json.ts";

/**
 * The limits of `POST /admin/sql`.
 *
 * @example
 * const text = `SELECT * FROM item LIMIT ${SQL_LIMITS.rows} OFFSET ?`;
 */
export const SQL_LIMITS = {
  characters: 50_000,
  params: 99,
  rows: 1000,
  resultBytes: 8 * 1024 * 1024,
  /** Rows that one INSERT, UPDATE or DELETE may match. */
  writtenRows: 10_000,
  writtenBytes: 16 * 1024 * 1024,
  recursiveRows: 100_000,
  /** Combinations of rows that scans inside scans may visit, by the query plan. */
  joinedRows: 100_000_000,
} as const;

export type SqlParam = string | number | bigint | boolean | null;

/** The body of `POST /admin/sql`. */
export interface SqlStatement {
  sql: string;
  params?: SqlParam[];
  write?: boolean;
}

/** An integer past 2^53 comes as its digits, and a blob as hexadecimal text. */
export interface SqlResult {
  columns: string[];
  rows: (string | number | null)[][];
  /** There were more rows than an answer holds. */
  truncated?: true;
  /** The records that an INSERT, UPDATE or DELETE changed, without those reached through `onDelete`. */
  changed?: number;
}

export type ChangeType = "create" | "update" | "delete";

/** One change to one record. */
export interface AuditEntry {
  seq: number;
  at: string;
  /** `user:<uid>`, `key:<id>` or `system`, after `mcp:` or `sql:` where the change came that way. */
  actor: string;
  /** The collection, as it was named then. */
  entityType: string;
  entityId: string;
  changeType: ChangeType;
  changes: Record<string, { old: Json; new: Json }>;
}

export type CallStatus = "success" | "error";

/** One call of a model. */
export interface AiUsage {
  provider: string;
  model: string;
  promptTokens: number;
  completionTokens: number;
  executionType?: string;
  userId?: string;
  durationMs?: number;
  status?: CallStatus;
}

/** One call of an outside service. */
export interface IntegrationUsage {
  integrationType: string;
  action: string;
  durationMs?: number;
  status?: CallStatus;
}

export interface Latency {
  meanMs: number;
  maxMs: number;
}

interface Tokens {
  promptTokens: number;
  completionTokens: number;
}

/** The totals of one hour. `errors` are API calls with a status from 400. */
export interface UsageHour extends Tokens {
  at: string;
  requests: number;
  errors: number;
  integrationCalls: number;
  changes: number;
}

/** What a tenant has used between two times. Each list has its busiest row first. */
export interface UsageReport {
  from: string;
  to: string;
  api: Latency & {
    requests: number;
    errors: number;
    routes: (Latency & { route: string; status: number; requests: number })[];
  };
  ai: Tokens & {
    calls: number;
    errors: number;
    models: (Latency &
      Tokens & {
        provider: string;
        model: string;
        executionType: string;
        userId: string | null;
        status: CallStatus;
        calls: number;
      })[];
  };
  integrations: {
    calls: number;
    errors: number;
    actions: (Latency & { integrationType: string; action: string; status: CallStatus; calls: number })[];
  };
  changes: { total: number; collections: { collection: string; changeType: ChangeType; count: number }[] };
  /** Oldest first, without the hours in which nothing happened. */
  series: UsageHour[];
}

/** A file of old audit entries, or of one day's usage. */
export interface ArchiveInfo {
  name: string;
  from: string;
  to: string;
  bytes: number;
}
