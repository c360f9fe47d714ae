import { type FormatSteps, raw } from "@quarters/store";

const REGISTRY_TABLES_V1 = `
CREATE TABLE tenants (id TEXT PRIMARY KEY, state TEXT NOT NULL, created_at INTEGER NOT NULL) STRICT, WITHOUT ROWID;

CREATE TABLE rollouts (
  seq INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, dry_run INTEGER NOT NULL, allow_data_loss INTEGER NOT NULL,
  total INTEGER NOT NULL DEFAULT 0, applied INTEGER NOT NULL DEFAULT 0, failed INTEGER NOT NULL DEFAULT 0,
  skipped INTEGER NOT NULL DEFAULT 0, created_at INTEGER NOT NULL, finished_at INTEGER
) STRICT;
CREATE TABLE rollout_schemas (rollout INTEGER PRIMARY KEY, document TEXT NOT NULL) STRICT;
CREATE TABLE rollout_results (
  rollout INTEGER NOT NULL, tenant TEXT NOT NULL, status TEXT NOT NULL DEFAULT 'pending',
  attempts INTEGER NOT NULL DEFAULT 0, due_at INTEGER NOT NULL DEFAULT 0, details TEXT, PRIMARY KEY (rollout, tenant)
) STRICT, WITHOUT ROWID;
CREATE INDEX rollout_queue ON rollout_results (rollout, due_at, tenant) WHERE status = 'pending';
CREATE INDEX rollout_failures ON rollout_results (rollout, tenant) WHERE status = 'failed'`;

/** The storage format of the registry. */
export const REGISTRY_FORMAT: FormatSteps = [(database) => database.run(raw(REGISTRY_TABLES_V1))];
