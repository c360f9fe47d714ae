import { type FormatSteps, raw, STORE_TABLES_V1 } from "@quarters/store";

const TENANT_TABLES_V1 = `
CREATE TABLE _tenant (only INTEGER PRIMARY KEY, id TEXT NOT NULL, branch TEXT NOT NULL, epoch TEXT NOT NULL) STRICT;
CREATE TABLE _keys (
  id TEXT PRIMARY KEY, kind TEXT NOT NULL, name TEXT, hash TEXT NOT NULL, created_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
`;

/** The storage format of a tenant's object. */
export const TENANT_FORMAT: FormatSteps = [
  (database) => database.run(raw(STORE_TABLES_V1 + TENANT_TABLES_V1.trimEnd())),
];
