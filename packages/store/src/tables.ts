/** The store's own tables in format 1. They start with `_`, which a collection's name cannot. */
export const STORE_TABLES_V1 = `
CREATE TABLE _schemas (
  version INTEGER PRIMARY KEY, seq INTEGER NOT NULL UNIQUE, model TEXT NOT NULL, layout TEXT NOT NULL
) STRICT;
CREATE TABLE _schema_changes (version INTEGER PRIMARY KEY, at INTEGER NOT NULL, changes TEXT NOT NULL) STRICT;

CREATE TABLE _changes (
  seq INTEGER PRIMARY KEY, at INTEGER NOT NULL, kind TEXT NOT NULL, actor TEXT NOT NULL,
  entity INTEGER, record_id TEXT, previous INTEGER, after TEXT, before TEXT
) STRICT;
CREATE INDEX _changes_ended ON _changes (entity, record_id) WHERE after IS NULL;
CREATE TABLE _change_spill (seq INTEGER PRIMARY KEY, before TEXT NOT NULL) STRICT;

CREATE TABLE _links (
  field INTEGER NOT NULL, target TEXT NOT NULL, source INTEGER NOT NULL, PRIMARY KEY (field, target, source)
) STRICT, WITHOUT ROWID;

CREATE TABLE _files (
  id TEXT PRIMARY KEY, key TEXT NOT NULL, name TEXT NOT NULL, type TEXT NOT NULL, size INTEGER,
  uploader TEXT NOT NULL, created_at INTEGER NOT NULL, released_at INTEGER, check_at INTEGER
) STRICT, WITHOUT ROWID;
CREATE INDEX _files_to_check ON _files (check_at) WHERE check_at IS NOT NULL;

CREATE TABLE _idempotency (
  day INTEGER NOT NULL, key TEXT NOT NULL, part INTEGER NOT NULL,
  fingerprint TEXT NOT NULL, status INTEGER NOT NULL, version INTEGER, body TEXT NOT NULL,
  PRIMARY KEY (day, key, part)
) STRICT, WITHOUT ROWID;

CREATE TABLE _profiles (
  uid TEXT PRIMARY KEY, display_name TEXT NOT NULL, role TEXT, teams TEXT NOT NULL, issued_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE TABLE _memberships (team TEXT NOT NULL, uid TEXT NOT NULL, PRIMARY KEY (team, uid)) STRICT, WITHOUT ROWID;
`;
