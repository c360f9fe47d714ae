import type { ProxyFetchLimits } from "./limits.ts";
import { type Parcel, parcelSize, unpack } from "./message.ts";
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

/** What finally failed, with all that is needed to try it again. The oldest make room. */
export class DeadLetters {
  readonly #sql: SqlStorage;
  readonly #limits: ProxyFetchLimits;

  constructor(sql: SqlStorage, limits: ProxyFetchLimits) {
    this.#sql = sql;
    this.#limits = limits;
  }

  add(reqId: string, parcel: Parcel, reason: string): void {
    const bytes = parcelSize(parcel);
    this.#sql.exec(
      "INSERT INTO proxy_fetch_dead (reqId, reason, failedAt, bytes, envelope, outcome, body) VALUES (?,?,?,?,?,?,?)",
      ...[reqId, reason, Date.now(), bytes, parcel.envelope, parcel.outcome, parcel.body ?? null],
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
    return Array.from(rows, ({ envelope, ...letter }) => {
      const { request, lane } = unpack({ envelope });
      return { ...letter, url: request.url, lane };
    });
  }

  /** Removes the oldest letter of this request, and gives it. */
  take(reqId: string): Parcel | undefined {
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
