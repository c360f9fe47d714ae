import { type Account, type AccountChanges, failure, faults } from "@quarters/protocol";
import { compact, PRESETS } from "@quarters/schema";
import { type Database, newId, raw, type Sql, type SqlValue, type Staging, sql } from "@quarters/store";
import { type BackupSection, type SnapshotScope, tableLines } from "../backups/snapshot.ts";
import type { Core } from "../core/core.ts";
import { BoundedMap } from "../core/values.ts";

export const ACCOUNT_TABLES_V1 = `
CREATE TABLE _accounts (
  uid TEXT PRIMARY KEY, email TEXT NOT NULL UNIQUE, email_verified INTEGER NOT NULL, password_hash TEXT,
  display_name TEXT, role TEXT, teams TEXT NOT NULL, disabled INTEGER NOT NULL, created_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;`;

const COLUMNS = "uid, email, email_verified, display_name, role, teams, disabled, created_at";
const SELECT = raw(`SELECT ${COLUMNS} FROM _accounts`);
const MAX_CACHED = 1000;

type AccountRow = [string, string, number, string | null, string | null, string, number, number];

/** Changes to an account, with the password hashed already. */
export type HashedChanges = Omit<AccountChanges, "password"> & { passwordHash?: string };

/** Accounts' ids have a shape of their own, so that no outside token can take one, not even a deleted account's. */
export function isAccountId(uid: string): boolean {
  return /^acct_[0-9A-Z]{26}$/.test(uid);
}

function toAccount([uid, email, verified, display_name, role, teams, disabled, at]: AccountRow): Account {
  const created_at = new Date(at).toISOString();
  return {
    uid,
    email,
    email_verified: verified === 1,
    display_name,
    role,
    teams: JSON.parse(teams),
    disabled: disabled === 1,
    created_at,
  };
}

interface Deps extends Pick<Core, "database" | "store" | "writer"> {
  /** Runs in the transaction of each change, since accounts are not in the change log. */
  onChange(): void;
}

/** A tenant's built-in accounts. */
export class Accounts implements BackupSection {
  readonly #deps: Deps;
  readonly #database: Database;

  readonly #cache = new BoundedMap<string, Account | undefined>(MAX_CACHED);

  constructor(deps: Deps) {
    this.#deps = deps;
    this.#database = deps.database;
    this.#database.onRollback(() => this.#cache.clear());
  }

  find(uid: string): Account | undefined {
    if (!this.#cache.has(uid)) this.#cache.set(uid, this.#load(sql`uid = ${uid}`));
    return this.#cache.get(uid);
  }

  get(uid: string): Account {
    const account = this.find(uid);
    if (!account) throw failure("not_found", "There is no account with this uid");
    return account;
  }

  findByEmail(email: string): Account | undefined {
    return this.#load(sql`email = ${email}`);
  }

  /** Null for an account that has no password yet. */
  passwordHashOf(uid: string): string | null {
    return this.#database.value<string | null>(sql`SELECT password_hash FROM _accounts WHERE uid = ${uid}`) ?? null;
  }

  /** In the order of their creation. `search` is a part of the email. */
  list(limit: number, after = "", search = ""): { data: Account[]; next: string | null } {
    const statement = sql`${SELECT} WHERE uid > ${after} AND instr(email, ${search.toLowerCase()}) ORDER BY uid`;
    return this.#database.page(statement, limit, toAccount);
  }

  /** Refuses an address that is malformed, or is another account's. */
  requireFreeEmail(email: string, uid?: string): void {
    if (!PRESETS.email.test(email)) {
      throw faults("invalid", [{ field: "email", code: "preset", message: "email must be a valid email" }]);
    }
    if ((this.findByEmail(email)?.uid ?? uid) !== uid) {
      throw faults("conflict", [
        { field: "email", code: "unique", message: "An account with this email exists already" },
      ]);
    }
  }

  create(changes: HashedChanges & { email: string }): Account {
    const uid = `acct_${newId()}`;
    this.requireFreeEmail(changes.email);
    this.#database.run(
      sql`INSERT INTO _accounts VALUES (${uid}, ${changes.email}, 0, NULL, NULL, 'user', '[]', 0, ${Date.now()})`,
    );
    return this.#update(uid, changes);
  }

  /** A new address is unverified, unless the change says otherwise. */
  change(uid: string, changes: HashedChanges): Account {
    this.#deps.writer.rightsChanged();
    return this.#update(uid, changes);
  }

  remove(uid: string): void {
    this.get(uid);
    this.#database.run(sql`DELETE FROM _accounts WHERE uid = ${uid}`);
    this.#deps.store.forgetProfile(uid);
    this.#deps.onChange();
    this.#deps.writer.rightsChanged();
    this.#cache.delete(uid);
  }

  /** A branch gets no passwords. */
  backupLines(scope: SnapshotScope): Iterable<string> {
    return tableLines(
      this.#database,
      "account",
      "_accounts",
      `${COLUMNS}, ${scope === "backup" ? "password_hash" : "NULL"}`,
    );
  }

  /** Adds the accounts that are missing. One that exists, or whose email is taken, keeps all that it has. */
  restore(staging: Staging): void {
    const lines = staging.rest<["account", ...SqlValue[]]>("account");
    for (const [, uid, email, verified, name, role, teams, disabled, at, hash] of lines) {
      this.#database.run(sql`INSERT OR IGNORE INTO _accounts (${raw(COLUMNS)}, password_hash)
        VALUES (${uid ?? null}, ${email ?? null}, ${verified ?? 0}, ${name ?? null}, ${role ?? null},
        json(${teams ?? "[]"}), ${disabled ?? 0}, ${at ?? 0}, ${hash ?? null})`);
    }
    this.#cache.clear();
    this.#deps.writer.rightsChanged();
  }

  #update(uid: string, { passwordHash, ...changes }: HashedChanges): Account {
    const before = this.get(uid);
    const hasNewEmail = changes.email !== undefined && changes.email !== before.email;
    const after = { ...before, ...(hasNewEmail && { email_verified: false }), ...compact(changes) };
    if (hasNewEmail) this.requireFreeEmail(after.email, uid);
    const { email, display_name, role, teams } = after;
    this.#database.run(sql`UPDATE _accounts SET email = ${email}, email_verified = ${Number(after.email_verified)},
        password_hash = coalesce(${passwordHash ?? null}, password_hash), display_name = ${display_name}, role = ${role},
        teams = ${JSON.stringify(teams)}, disabled = ${Number(after.disabled)} WHERE uid = ${uid}`);
    this.#deps.store.noteProfile({ uid, displayName: display_name ?? uid, role, teams });
    this.#deps.onChange();
    this.#cache.delete(uid);
    return after;
  }

  #load(condition: Sql): Account | undefined {
    const row = this.#database.first<AccountRow>(sql`${SELECT} WHERE ${condition}`);
    return row && toAccount(row);
  }
}
