import { type FormatSteps, raw, STORE_TABLES_V1 } from "@quarters/store";

const TENANT_TABLES_V1 = `
CREATE TABLE _tenant (
  only INTEGER PRIMARY KEY, id TEXT NOT NULL, branch TEXT NOT NULL, epoch TEXT NOT NULL, settings TEXT NOT NULL,
  ttl INTEGER, used_at INTEGER NOT NULL, created_at INTEGER NOT NULL
) STRICT;
CREATE TABLE _keys (
  id TEXT PRIMARY KEY, kind TEXT NOT NULL, name TEXT, hash TEXT NOT NULL, created_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE _accounts (
  uid TEXT PRIMARY KEY, email TEXT NOT NULL UNIQUE, email_verified INTEGER NOT NULL, password_hash TEXT,
  display_name TEXT, role TEXT, teams TEXT NOT NULL, disabled INTEGER NOT NULL, created_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE TABLE _logins (
  id TEXT PRIMARY KEY, uid TEXT NOT NULL, tokens TEXT NOT NULL, used_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX _logins_by_uid ON _logins (uid);
CREATE TABLE _email_tokens (
  digest TEXT PRIMARY KEY, uid TEXT NOT NULL, purpose TEXT NOT NULL, expires_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX _email_tokens_by_uid ON _email_tokens (uid);

CREATE TABLE _sockets (id TEXT PRIMARY KEY, state TEXT NOT NULL) STRICT;

CREATE TABLE _leases (
  name TEXT PRIMARY KEY, lease INTEGER NOT NULL, holder TEXT NOT NULL, kept_until INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX _leases_by_age ON _leases (kept_until);

CREATE TABLE _webhooks (id TEXT PRIMARY KEY, endpoint TEXT NOT NULL, cursor INTEGER NOT NULL) STRICT, WITHOUT ROWID;
CREATE TABLE _deliveries (
  id TEXT PRIMARY KEY, webhook TEXT NOT NULL, seq INTEGER NOT NULL, type TEXT NOT NULL, status TEXT NOT NULL,
  attempts INTEGER NOT NULL DEFAULT 0, response_status INTEGER, error TEXT,
  handed_at INTEGER NOT NULL, created_at INTEGER NOT NULL, body TEXT NOT NULL
) STRICT;
CREATE INDEX _deliveries_in_order ON _deliveries (webhook, seq);
CREATE INDEX _deliveries_pending ON _deliveries (webhook, seq, handed_at) WHERE status = 'pending';

CREATE TABLE _backups (
  id TEXT PRIMARY KEY, kind TEXT NOT NULL, since INTEGER NOT NULL, until INTEGER, bytes INTEGER, seq INTEGER
) STRICT, WITHOUT ROWID;
CREATE TABLE _branches (
  name TEXT PRIMARY KEY, created_at INTEGER NOT NULL, ttl INTEGER, epoch TEXT, since INTEGER, until INTEGER
) STRICT, WITHOUT ROWID;
CREATE TABLE _promotions (
  giver TEXT NOT NULL, receiver TEXT NOT NULL, version INTEGER NOT NULL, PRIMARY KEY (giver, receiver)
) STRICT, WITHOUT ROWID;

CREATE TABLE _outbox (
  id INTEGER PRIMARY KEY, due_at INTEGER, attempts INTEGER NOT NULL DEFAULT 0, error TEXT,
  created_at INTEGER NOT NULL, work TEXT NOT NULL
) STRICT;
CREATE INDEX _outbox_by_time ON _outbox (due_at);
CREATE TABLE _logs (
  id INTEGER PRIMARY KEY, at INTEGER NOT NULL, kind TEXT NOT NULL, level TEXT NOT NULL,
  source TEXT NOT NULL, message TEXT NOT NULL, details TEXT
) STRICT;

CREATE TABLE _usage (hour INTEGER PRIMARY KEY, counters TEXT NOT NULL) STRICT;
CREATE TABLE _usage_flush (only INTEGER PRIMARY KEY, flushed_at INTEGER NOT NULL, seq INTEGER NOT NULL) STRICT;
INSERT INTO _usage_flush VALUES (1, unixepoch() * 1000, 0);
CREATE TABLE _archives (
  kind TEXT NOT NULL, position INTEGER NOT NULL, name TEXT NOT NULL, since INTEGER NOT NULL, until INTEGER NOT NULL,
  bytes INTEGER NOT NULL, PRIMARY KEY (kind, position)
) STRICT, WITHOUT ROWID;
`;

/** The storage format of a tenant's object. */
export const TENANT_FORMAT: FormatSteps = [
  (database) => database.run(raw(STORE_TABLES_V1 + TENANT_TABLES_V1.trimEnd())),
];
