import { excerpt, type Fence, failure } from "@quarters/protocol";
import { type Caller, type Database, sql } from "@quarters/store";

export const LEASE_TABLES_V1 = `
CREATE TABLE _leases (
  name TEXT PRIMARY KEY, lease INTEGER NOT NULL, holder TEXT NOT NULL, kept_until INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX _leases_by_age ON _leases (kept_until);`;

/** A lease is remembered this long after it would have run out, as its lock is. */
const RETENTION_AFTER_EXPIRY = 86_400_000;

function holderOf({ isAdmin, user }: Caller): string {
  return isAdmin ? "admin" : user ? `user:${user.uid}` : "visitor";
}

/**
 * Stores a lease beside the records, before its holder is told of it. A fenced write is then checked in its own
 * transaction, with no call to the lock's object that could be out of date by the time it commits.
 */
export function recordLease(database: Database, caller: Caller, { name, lease }: Fence, ttl: number): void {
  const now = Date.now();
  database.run(sql`INSERT INTO _leases VALUES (${name}, ${lease}, ${holderOf(caller)}, ${now + ttl + RETENTION_AFTER_EXPIRY})
    ON CONFLICT (name) DO UPDATE SET lease = excluded.lease, kept_until = excluded.kept_until,
      holder = iif(lease = excluded.lease, holder, excluded.holder) WHERE excluded.lease >= lease`);
  database.run(sql`DELETE FROM _leases WHERE name IN (SELECT name FROM _leases WHERE kept_until < ${now} LIMIT 2)`);
}

/** Whether this is the newest lease granted for its lock. Throws when it is, and is someone else's. */
export function isNewestLease(database: Database, caller: Caller, { name, lease }: Fence): boolean {
  const holder = database.value<string>(sql`SELECT holder FROM _leases WHERE name = ${name} AND lease = ${lease}`);
  if (holder === undefined) return false;
  if (caller.isAdmin || holder === holderOf(caller)) return true;
  throw failure("forbidden", `Only its holder or an admin may use this lease of ${excerpt(name)}`);
}

/** The guard of a write with `Lock-Fence`. */
export function fenceGuard(database: Database, caller: Caller, fence: Fence | undefined): (() => void) | undefined {
  if (!fence) return undefined;
  return () => {
    if (isNewestLease(database, caller, fence)) return;
    throw failure("conflict", `${fence.lease} is not the newest lease of the lock ${excerpt(fence.name)}`);
  };
}
