import type { ProxyFetchLimits } from "./limits.ts";
import { type StoredMessage, storedSize, unpack } from "./message.ts";
import { bodyOf, first } from "./storage.ts";
import type { ProxyFetchDeadLetter } from "./types.ts";

type Row = {
  cursor: number;
  reqId: string;
  reason: string;
  failedAt: number;
  envelope: string;
  outcome: string | null;
  body: string | ArrayBuffer | null;
};

/** Entries that failed permanently, with everything needed to retry them. The oldest are evicted at the limits. */
export class DeadLetters {
  readonly #sql: SqlStorage;
  readonly #limits: ProxyFetchLimits;

  constructor(sql: SqlStorage, limits: ProxyFetchLimits) {
    this.#sql = sql;
    this.#limits = limits;
  }

  add(reqId: string, stored: StoredMessage, reason: string): void {
    const bytes = storedSize(stored);
    this.#sql.exec(
      "INSERT INTO proxy_fetch_dead (reqId, reason, failedAt, bytes, envelope, outcome, body) VALUES (?,?,?,?,?,?,?)",
      ...[reqId, reason, Date.now(), bytes, stored.envelope, stored.outcome, stored.body ?? null],
    );
    this.#count(1, bytes);
    const oldest = `SELECT cursor FROM proxy_fetch_dead
      WHERE (SELECT deadEntries > ? OR deadBytes > ? FROM proxy_fetch_meta) ORDER BY cursor LIMIT 1`;
    for (;;) {
      const row = first<Row>(this.#sql, oldest, this.#limits.deadLetters, this.#limits.deadLetterBytes);
      if (!row) return;
      this.#remove(row.cursor);
    }
  }

  list(after: number, limit: number): ProxyFetchDeadLetter[] {
    const rows = this.#sql.exec<Omit<Row, "outcome" | "body"> & { failed: "request" | "callback" }>(
      `SELECT cursor, reqId, reason, failedAt, envelope, iif(outcome IS NULL, 'request', 'callback') AS failed
       FROM proxy_fetch_dead WHERE cursor > ? ORDER BY cursor LIMIT ?`,
      ...[after, limit],
    );
    return Array.from(rows, ({ envelope, ...deadLetter }) => {
      const { request, lane } = unpack({ envelope });
      return { ...deadLetter, url: request.url, lane };
    });
  }

  /** Removes and returns the oldest dead letter of this request. */
  take(reqId: string): StoredMessage | undefined {
    const row = first<Row>(this.#sql, "SELECT * FROM proxy_fetch_dead WHERE reqId = ? ORDER BY cursor LIMIT 1", reqId);
    if (!row) return undefined;
    this.#remove(row.cursor);
    return { envelope: row.envelope, outcome: row.outcome, body: bodyOf(row.body) };
  }

  #remove(cursor: number): void {
    const query = "DELETE FROM proxy_fetch_dead WHERE cursor = ? RETURNING bytes";
    this.#count(-1, -this.#sql.exec<{ bytes: number }>(query, cursor).one().bytes);
  }

  #count(entries: number, bytes: number): void {
    this.#sql.exec(
      "UPDATE proxy_fetch_meta SET deadEntries = deadEntries + ?, deadBytes = deadBytes + ?",
      entries,
      bytes,
    );
  }
}
