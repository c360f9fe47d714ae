import { type Account, type AccountChanges, failure, faults } from "@quarters/protocol";
import { compact, PRESETS } from "@quarters/schema";
import { type Database, newId, raw, type Sql, type Store, sql } from "@quarters/store";
import { BoundedMap } from "../bounded-map.ts";

const SELECT = raw("SELECT uid, email, email_verified, display_name, role, teams, disabled, created_at FROM _accounts");
const MAX_REMEMBERED = 1000;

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

/** A tenant's built-in accounts. */
export class Accounts {
  readonly #store: Store;
  readonly #database: Database;
  readonly #onChange: () => void;
  readonly #remembered = new BoundedMap<string, Account | undefined>(MAX_REMEMBERED);

  constructor(store: Store, onChange: () => void) {
    this.#onChange = onChange;
    this.#store = store;
    this.#database = store.database;
    this.#database.onRollback(() => this.#remembered.clear());
  }

  /** For after the table has been written from elsewhere. */
  forget(): void {
    this.#remembered.clear();
  }

  find(uid: string): Account | undefined {
    if (!this.#remembered.has(uid)) this.#remembered.set(uid, this.#load(sql`uid = ${uid}`));
    return this.#remembered.get(uid);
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
    return this.#database.transaction(() => {
      this.#database.run(
        sql`INSERT INTO _accounts VALUES (${uid}, ${changes.email}, 0, NULL, NULL, 'user', '[]', 0, ${Date.now()})`,
      );
      return this.change(uid, changes);
    });
  }

  /** A new address is unverified, unless the change says otherwise. */
  change(uid: string, { passwordHash, ...changes }: HashedChanges): Account {
    const before = this.get(uid);
    const isMoved = changes.email !== undefined && changes.email !== before.email;
    const after = { ...before, ...(isMoved && { email_verified: false }), ...compact(changes) };
    if (isMoved) this.requireFreeEmail(after.email, uid);
    const { email, display_name, role, teams } = after;
    this.#database.transaction(() => {
      this.#database.run(sql`UPDATE _accounts SET email = ${email}, email_verified = ${Number(after.email_verified)},
        password_hash = coalesce(${passwordHash ?? null}, password_hash), display_name = ${display_name}, role = ${role},
        teams = ${JSON.stringify(teams)}, disabled = ${Number(after.disabled)} WHERE uid = ${uid}`);
      this.#store.noteProfile({ uid, displayName: display_name ?? uid, role, teams });
      this.#onChange();
    });
    this.#remembered.delete(uid);
    return after;
  }

  remove(uid: string): void {
    this.get(uid);
    this.#database.transaction(() => {
      this.#database.run(sql`DELETE FROM _accounts WHERE uid = ${uid}`);
      this.#store.forgetProfile(uid);
      this.#onChange();
    });
    this.#remembered.delete(uid);
  }

  #load(condition: Sql): Account | undefined {
    const row = this.#database.first<AccountRow>(sql`${SELECT} WHERE ${condition}`);
    return row && toAccount(row);
  }
}
