import type { Grant } from "./types.ts";

const FORMAT = 1;
const KEPT_AFTER_EXPIRY_MS = 86_400_000;
const SWEEP_ROWS = 1000;

// All locks share one lease counter, so deleting a lock's row does not reset its lease numbers.
const TABLES = `
  CREATE TABLE _locks_meta (format INTEGER NOT NULL, lease INTEGER NOT NULL) STRICT;
  INSERT INTO _locks_meta VALUES (${FORMAT}, 0);
  CREATE TABLE _locks (
    name TEXT PRIMARY KEY, lease INTEGER NOT NULL, expires INTEGER NOT NULL, holder TEXT
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX _locks_expires ON _locks (expires);`;

/** The stored locks, and the alarm that cleans them up. */
export class LockTable {
  readonly #storage: DurableObjectStorage;
  readonly #sql: SqlStorage;
  #tablesExist = false;

  constructor(storage: DurableObjectStorage) {
    this.#storage = storage;
    this.#sql = storage.sql;
  }

  /** The grant of a lock, unless it has expired. */
  live(name: string): Grant | undefined {
    if (!this.#exists()) return undefined;
    const query = "SELECT lease, expires, holder FROM _locks WHERE name = ? AND expires > ?";
    return this.#sql.exec<Grant>(query, name, Date.now()).toArray()[0];
  }

  /** Returns the new lease. */
  grant(name: string, ttl: number, holder: string | undefined): number {
    if (!this.#exists()) this.#storage.transactionSync(() => this.#sql.exec(TABLES));
    const { lease } = this.#sql.exec<{ lease: number }>("UPDATE _locks_meta SET lease = lease + 1 RETURNING *").one();
    this.#write("INSERT OR REPLACE INTO _locks VALUES (?, ?, ?, ?)", name, lease, Date.now() + ttl, holder ?? null);
    return lease;
  }

  setExpiry(name: string, expires: number): void {
    this.#write("UPDATE _locks SET expires = ? WHERE name = ?", expires, name);
  }

  delete(name: string): void {
    this.#write("DELETE FROM _locks WHERE name = ?", name);
  }

  /** Deletes a batch of the locks that expired over a day ago, and sets the alarm for the rest. */
  sweep(): void {
    if (!this.#exists()) return;
    const old = `SELECT name FROM _locks WHERE expires <= ? ORDER BY expires LIMIT ${SWEEP_ROWS}`;
    this.#sql.exec(`DELETE FROM _locks WHERE name IN (${old})`, Date.now() - KEPT_AFTER_EXPIRY_MS);
    this.#updateAlarm(this.#firstExpiry());
  }

  clear(): void {
    if (this.#exists()) this.#write("DELETE FROM _locks");
  }

  /** Throws on a newer format. */
  #exists(): boolean {
    if (this.#tablesExist) return true;
    if (this.#sql.exec("SELECT 1 FROM sqlite_master WHERE name = '_locks_meta'").toArray().length === 0) return false;
    const { format } = this.#sql.exec<{ format: number }>("SELECT format FROM _locks_meta").one();
    if (format > FORMAT) {
      throw new Error(`The locks are stored in format ${format}, and this version reads up to format ${FORMAT}.`);
    }
    this.#tablesExist = true;
    return true;
  }

  #write(query: string, ...values: SqlStorageValue[]): void {
    const before = this.#firstExpiry();
    this.#sql.exec(query, ...values);
    const after = this.#firstExpiry();
    // Setting the alarm is billed as a write. An alarm that fires early just reschedules itself, so it is left as it
    // is.
    if (before === undefined || after === undefined || after < before) this.#updateAlarm(after);
  }

  #firstExpiry(): number | undefined {
    const query = "SELECT expires FROM _locks ORDER BY expires LIMIT 1";
    return this.#sql.exec<{ expires: number }>(query).toArray()[0]?.expires;
  }

  /** Not awaited: it is committed with the rows, and the output gate holds any response until then. */
  #updateAlarm(expires: number | undefined): void {
    if (expires === undefined) void this.#storage.deleteAlarm();
    else void this.#storage.setAlarm(Math.max(expires + KEPT_AFTER_EXPIRY_MS, Date.now() + 1));
  }
}
