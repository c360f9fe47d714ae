import { type Database, raw, SnapshotReader, type SqlValue, type Staging, sql } from "@quarters/store";
import { pace } from "../storage/pace.ts";
import type { Tenant } from "../tenant.ts";
import { BACKUP_FORMAT, type HeadLine } from "./format.ts";

const RUN = 256;
const ACCOUNT = "uid, email, email_verified, display_name, role, teams, disabled, created_at";
const FILE = "id, key, name, type, size, uploader, created_at";

/** A backup holds all. A branch gets no password, and names its origin's files where they lie. */
export type Extent = "backup" | "branch" | "empty branch";

/** A table of our own as lines, by its first column. */
function* linesOf(database: Database, kind: string, table: string, columns: string): Generator<string> {
  const key = raw(columns.slice(0, columns.indexOf(",")));
  for (let after: SqlValue | undefined = ""; after !== undefined; ) {
    const rows: SqlValue[][] = [
      ...database.rows(sql`SELECT ${raw(columns)} FROM ${raw(table)} WHERE ${key} > ${after} ORDER BY 1 LIMIT ${RUN}`),
    ];
    after = rows.at(-1)?.[0];
    yield rows.map((row) => `${JSON.stringify([kind, ...row])}\n`).join("");
  }
}

function* partsOf(tenant: Tenant, reader: SnapshotReader, extent: Extent): Generator<string> {
  const { id, branch, database } = tenant;
  const head: HeadLine = [
    "quarters-backup",
    { format: BACKUP_FORMAT, tenant: id, branch, created_at: new Date().toISOString() },
  ];
  yield `${JSON.stringify(head)}\n${reader.schemaLine()}`;
  if (extent === "empty branch") return;
  yield* reader.records();
  // After the records, so that every user and file that those name is there.
  yield* reader.profiles();
  yield* linesOf(database, "account", "_accounts", `${ACCOUNT}, ${extent === "backup" ? "password_hash" : "NULL"}`);
  if (extent === "branch") yield* linesOf(database, "shared-file", "_files", FILE);
}

/** One instant of a tenant, as the lines of a backup. `reader.seq` is that instant once the parts have been read. */
export function snapshotOf(tenant: Tenant, extent: Extent): { reader: SnapshotReader; parts: AsyncGenerator<string> } {
  const reader = new SnapshotReader(tenant.store);
  async function* whileOpen(): AsyncGenerator<string> {
    const pause = pace();
    for (const part of partsOf(tenant, reader, extent)) {
      yield part;
      if (!reader.isCatchingUp) await pause(part.length);
      tenant.requireOpen();
    }
  }
  return { reader, parts: whileOpen() };
}

/** Adds the staged accounts that are missing. One that exists, or whose email is taken, keeps all that it has. */
export function addAccounts(database: Database, staging: Staging): void {
  for (const [, uid, email, verified, name, role, teams, disabled, at, hash] of staging.rest<
    ["account", ...SqlValue[]]
  >("account")) {
    database.run(sql`INSERT OR IGNORE INTO _accounts (${raw(ACCOUNT)}, password_hash) VALUES (${uid ?? null}, ${email ?? null},
      ${verified ?? 0}, ${name ?? null}, ${role ?? null}, json(${teams ?? "[]"}), ${disabled ?? 0}, ${at ?? 0}, ${hash ?? null})`);
  }
}

/** Only for lines that come straight from another branch: a `key` from anywhere else could name another tenant's file. */
export function addSharedFiles(database: Database, staging: Staging): void {
  for (const [, ...values] of staging.rest<["shared-file", ...SqlValue[]]>("shared-file")) {
    const selected = raw(values.map((_, at) => `v ->> ${at}`).join(", "));
    database.run(
      sql`INSERT OR IGNORE INTO _files (${raw(FILE)}) SELECT ${selected} FROM (SELECT ${JSON.stringify(values)} AS v)`,
    );
  }
}
