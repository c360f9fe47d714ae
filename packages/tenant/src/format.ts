import { type FormatSteps, raw, STORE_TABLES_V1 } from "@quarters/store";

const TENANT_TABLES_V1 = `
CREATE TABLE _tenant (only INTEGER PRIMARY KEY, id TEXT NOT NULL, branch TEXT NOT NULL, epoch TEXT NOT NULL, settings TEXT NOT NULL) STRICT;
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
`;

/** The storage format of a tenant's object. */
export const TENANT_FORMAT: FormatSteps = [
  (database) => database.run(raw(STORE_TABLES_V1 + TENANT_TABLES_V1.trimEnd())),
];
