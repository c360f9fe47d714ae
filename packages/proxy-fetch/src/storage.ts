import type { Body } from "./message.ts";

const FORMAT_VERSION = 1;

/**
 * An entry is in one of three states: waiting behind another in its lane (no `due`), scheduled (`due`), or `running`.
 * Its `target` is the host that it goes to and, once it has an `outcome`, the object that it calls back. Bodies are in
 * a separate table, so that a change of state does not rewrite them.
 */
const SCHEMA = `
  CREATE TABLE proxy_fetch_meta (
    version INTEGER NOT NULL, entries INTEGER NOT NULL DEFAULT 0, bytes INTEGER NOT NULL DEFAULT 0,
    deadEntries INTEGER NOT NULL DEFAULT 0, deadBytes INTEGER NOT NULL DEFAULT 0
  );
  INSERT INTO proxy_fetch_meta (version) VALUES (${FORMAT_VERSION});
  CREATE TABLE proxy_fetch_queue (
    key TEXT PRIMARY KEY, reqId TEXT NOT NULL UNIQUE, target TEXT NOT NULL, lane TEXT, due INTEGER,
    running INTEGER NOT NULL DEFAULT 0, retries INTEGER NOT NULL DEFAULT 0, interruptions INTEGER NOT NULL DEFAULT 0,
    lastStatus INTEGER, lastError TEXT, queuedAt INTEGER NOT NULL, bytes INTEGER NOT NULL,
    envelope TEXT NOT NULL, outcome TEXT
  );
  CREATE INDEX proxy_fetch_due ON proxy_fetch_queue (target, due, key) WHERE due IS NOT NULL;
  CREATE INDEX proxy_fetch_lane ON proxy_fetch_queue (lane, key) WHERE lane IS NOT NULL;
  CREATE INDEX proxy_fetch_running ON proxy_fetch_queue (target) WHERE running = 1;
  CREATE TABLE proxy_fetch_bodies (key TEXT PRIMARY KEY, body BLOB NOT NULL);
  CREATE TABLE proxy_fetch_targets (
    target TEXT PRIMARY KEY, pool TEXT NOT NULL, due INTEGER, servedAt INTEGER NOT NULL
  ) WITHOUT ROWID;
  CREATE INDEX proxy_fetch_turn ON proxy_fetch_targets (pool, due) WHERE due IS NOT NULL;
  CREATE TABLE proxy_fetch_dead (
    cursor INTEGER PRIMARY KEY AUTOINCREMENT, reqId TEXT NOT NULL, reason TEXT NOT NULL, failedAt INTEGER NOT NULL,
    bytes INTEGER NOT NULL, envelope TEXT NOT NULL, outcome TEXT, body BLOB
  );
  CREATE INDEX proxy_fetch_dead_id ON proxy_fetch_dead (reqId);
`;

/** Whether the tables exist. Throws if a newer release wrote them. */
export function hasTables(sql: SqlStorage): boolean {
  if (!sql.exec("SELECT 1 FROM sqlite_master WHERE name = 'proxy_fetch_meta'").toArray().length) return false;
  const { version } = sql.exec<{ version: number }>("SELECT version FROM proxy_fetch_meta").one();
  if (version <= FORMAT_VERSION) return true;
  throw new Error(`ProxyFetchDO's storage has format ${version}, but this release reads only up to ${FORMAT_VERSION}`);
}

export function createTables(storage: DurableObjectStorage): void {
  storage.transactionSync(() => storage.sql.exec(SCHEMA));
}

export function first<Row>(sql: SqlStorage, query: string, ...values: unknown[]): Row | undefined {
  return sql.exec(query, ...values).toArray()[0] as Row | undefined;
}

/** Restores a stored body to its original type. */
export function bodyOf(stored: string | ArrayBuffer | null | undefined): Body | undefined {
  return stored instanceof ArrayBuffer ? new Uint8Array(stored) : (stored ?? undefined);
}
