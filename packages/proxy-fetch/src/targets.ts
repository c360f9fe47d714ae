import { first } from "./storage.ts";

/** Responsive hosts, hosts that hung on their last attempt, and objects to call back. */
export const POOLS = ["prompt", "hanging", "callback"] as const;
export type Pool = (typeof POOLS)[number];

export const CALLBACK_PREFIX = "callback:";

/**
 * One row for each host or object with work, and when it is next due. Choosing from the queue itself would mean reading
 * past every entry of a host that has no free connection.
 */
export class Targets {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  /**
   * Call after each change to a target's scheduled entries. A target that was just served moves behind those waiting.
   */
  refresh(target: string, change: { pool?: Pool; servedAt?: number } = {}): void {
    const sql = this.#sql;
    const next = first<{ due: number }>(
      sql,
      "SELECT due FROM proxy_fetch_queue WHERE target = ? AND due IS NOT NULL ORDER BY due LIMIT 1",
      target,
    );
    if (!next && !first(sql, "SELECT 1 FROM proxy_fetch_queue WHERE target = ? AND running = 1 LIMIT 1", target)) {
      sql.exec("DELETE FROM proxy_fetch_targets WHERE target = ?", target);
      return;
    }
    const old = first<{ pool: Pool; due: number | null; servedAt: number }>(
      sql,
      "SELECT pool, due, servedAt FROM proxy_fetch_targets WHERE target = ?",
      target,
    );
    const pool = change.pool ?? old?.pool ?? (target.startsWith(CALLBACK_PREFIX) ? "callback" : "prompt");
    const servedAt = change.servedAt ?? old?.servedAt ?? 0;
    const due = next ? Math.max(next.due, servedAt) : null;
    if (old?.pool === pool && old.due === due && old.servedAt === servedAt) return;
    sql.exec("INSERT OR REPLACE INTO proxy_fetch_targets VALUES (?, ?, ?, ?)", target, pool, due, servedAt);
  }

  /** The targets that are due, longest waiting first. */
  due(pool: Pool, now: number, limit: number): string[] {
    const query = "SELECT target FROM proxy_fetch_targets WHERE pool = ? AND due <= ? ORDER BY due LIMIT ?";
    return Array.from(this.#sql.exec<{ target: string }>(query, pool, now, limit), (row) => row.target);
  }

  /** The earliest due time after `now`, or Infinity. */
  nextAfter(now: number): number {
    const query = "SELECT due FROM proxy_fetch_targets WHERE pool = ? AND due > ? ORDER BY due LIMIT 1";
    return Math.min(...POOLS.map((pool) => first<{ due: number }>(this.#sql, query, pool, now)?.due ?? Infinity));
  }
}
