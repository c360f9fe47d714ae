import { decodeTime, incrementBase32, ulid } from "ulid";
import type { ProxyFetchLimits } from "./limits.ts";
import { type StoredMessage, storedSize, unpack } from "./message.ts";
import { bodyOf, first } from "./storage.ts";
import { CALLBACK_PREFIX, Targets } from "./targets.ts";
import type { ProxyFetchProgress } from "./types.ts";

export interface Entry extends StoredMessage {
  key: string;
  reqId: string;
  target: string;
  lane: string | null;
  due: number | null;
  /** Retries of the request or, once there is an outcome, of the callback. */
  retries: number;
  /** How many consecutive times the object was reset while this entry ran. */
  interruptions: number;
  lastStatus: number | null;
  lastError: string | null;
  queuedAt: number;
  bytes: number;
}

export type LastAttempt = Pick<Entry, "lastStatus" | "lastError">;

/** The entries in SQLite. Each step finds its rows by index, whatever the queue's length. Callers open transactions. */
export class Queue {
  readonly targets: Targets;
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
    this.targets = new Targets(sql);
  }

  has(reqId: string): boolean {
    return first(this.#sql, "SELECT 1 FROM proxy_fetch_queue WHERE reqId = ?", reqId) !== undefined;
  }

  /** Adds a request or, if the message has an outcome, its callback, which belongs to no lane. */
  add(stored: StoredMessage): void {
    const { reqId, request, callback, lane: requestLane } = unpack(stored);
    const now = Date.now();
    const key = this.#nextKey(now);
    const lane = stored.outcome ? undefined : requestLane;
    const target = stored.outcome ? `${CALLBACK_PREFIX}${callback?.objectId}` : new URL(request.url).origin;
    const due = lane !== undefined && this.#headOf(lane) ? null : now;
    const bytes = storedSize(stored);
    this.#sql.exec(
      `INSERT INTO proxy_fetch_queue (key, reqId, target, lane, due, queuedAt, bytes, envelope, outcome)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[key, reqId, target, lane ?? null, due, now, bytes, stored.envelope, stored.outcome],
    );
    if (stored.body !== undefined) this.#sql.exec("INSERT INTO proxy_fetch_bodies VALUES (?, ?)", key, stored.body);
    this.#count(1, bytes);
    if (due !== null) this.targets.refresh(target);
  }

  /** Throws, and so rolls back what was just added, if the queue is over its limits. */
  checkSize({ queueLength, queueBytes }: ProxyFetchLimits): void {
    const { entries, bytes } = this.#sql
      .exec<{ entries: number; bytes: number }>("SELECT * FROM proxy_fetch_meta")
      .one();
    if (entries <= queueLength && bytes <= queueBytes) return;
    const limit = entries > queueLength ? `${queueLength} requests` : `${queueBytes} bytes`;
    throw new RangeError(`The queue of outbound requests is full: it holds at most ${limit}`);
  }

  /** Marks the target's first entry as running, and returns it. */
  claim(target: string, now: number): Entry {
    const entry = this.#sql
      .exec(
        `UPDATE proxy_fetch_queue SET due = NULL, running = 1 WHERE rowid =
         (SELECT rowid FROM proxy_fetch_queue WHERE target = ? AND due IS NOT NULL ORDER BY due, key LIMIT 1)
         RETURNING *`,
        target,
      )
      .one() as unknown as Entry;
    this.targets.refresh(target, { servedAt: now });
    const query = "SELECT body FROM proxy_fetch_bodies WHERE key = ?";
    return { ...entry, body: bodyOf(first<{ body: string | ArrayBuffer }>(this.#sql, query, entry.key)?.body) };
  }

  retryAt(entry: Entry, due: number, { lastStatus, lastError }: LastAttempt): void {
    this.#sql.exec(
      `UPDATE proxy_fetch_queue
       SET due = ?, running = 0, retries = retries + 1, interruptions = 0, lastStatus = ?, lastError = ? WHERE key = ?`,
      ...[due, lastStatus, lastError, entry.key],
    );
  }

  /** Removes a finished entry, and schedules the next one in its lane. */
  remove({ key, lane, bytes }: Entry): void {
    this.#sql.exec("DELETE FROM proxy_fetch_queue WHERE key = ?", key);
    this.#sql.exec("DELETE FROM proxy_fetch_bodies WHERE key = ?", key);
    this.#count(-1, -bytes);
    const next = lane === null ? undefined : this.#headOf(lane);
    if (!next) return;
    this.#sql.exec("UPDATE proxy_fetch_queue SET due = ? WHERE key = ?", Date.now(), next.key);
    this.targets.refresh(next.target);
  }

  removeLane(lane: string): number {
    const head = this.#headOf(lane);
    if (!head) return 0;
    const ofLane = "FROM proxy_fetch_queue WHERE lane = ?";
    const { entries, bytes } = this.#sql
      .exec<{ entries: number; bytes: number }>(`SELECT count(*) AS entries, sum(bytes) AS bytes ${ofLane}`, lane)
      .one();
    this.#sql.exec(`DELETE FROM proxy_fetch_bodies WHERE key IN (SELECT key ${ofLane})`, lane);
    this.#sql.exec(`DELETE ${ofLane}`, lane);
    this.#count(-entries, -bytes);
    this.targets.refresh(head.target);
    return entries;
  }

  /** Requeues, in their original position, the entries that are marked as running but are not in `alive`. */
  recover(alive: string[]): void {
    const orphans = this.#sql.exec<{ target: string }>(
      `UPDATE proxy_fetch_queue SET running = 0, due = queuedAt, interruptions = interruptions + 1
       WHERE running = 1 AND key NOT IN (SELECT value FROM json_each(?)) RETURNING target`,
      JSON.stringify(alive),
    );
    for (const { target } of orphans.toArray()) this.targets.refresh(target);
  }

  progress(reqId: string): ProxyFetchProgress | undefined {
    const row = first<Pick<Entry, "retries" | "due"> & LastAttempt>(
      this.#sql,
      `SELECT coalesce(outcome ->> 'retryCount', retries) AS retries, iif(outcome IS NULL, due, NULL) AS due,
         coalesce(outcome ->> '$.response.status', lastStatus) AS lastStatus,
         coalesce(outcome ->> '$.error.message', lastError) AS lastError
       FROM proxy_fetch_queue WHERE reqId = ?`,
      reqId,
    );
    if (!row) return undefined;
    const progress: ProxyFetchProgress = { reqId, retryCount: row.retries, nextAttemptAt: row.due };
    if (row.lastStatus !== null) progress.lastStatus = row.lastStatus;
    if (row.lastError !== null) progress.lastError = row.lastError;
    return progress;
  }

  /** Increments the last stored key if needed, so that order survives a restart on a machine whose clock is behind. */
  #nextKey(now: number): string {
    const last = first<{ key: string }>(this.#sql, "SELECT key FROM proxy_fetch_queue ORDER BY key DESC LIMIT 1")?.key;
    return last && decodeTime(last) >= now ? incrementBase32(last) : ulid(now);
  }

  #headOf(lane: string): Pick<Entry, "key" | "target"> | undefined {
    return first(this.#sql, "SELECT key, target FROM proxy_fetch_queue WHERE lane = ? ORDER BY key LIMIT 1", lane);
  }

  #count(entries: number, bytes: number): void {
    this.#sql.exec("UPDATE proxy_fetch_meta SET entries = entries + ?, bytes = bytes + ?", entries, bytes);
  }
}
