import { dependsOnOwnerTeams } from "../catalog/permissions.ts";
import { loadById, StoredRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Context } from "../request/context.ts";
import { listOf, sql } from "../sql/fragment.ts";
import { deleteWithDependents } from "../write/cascade.ts";
import { initBuiltins, insertRow, nextVersion, updateRow } from "../write/rows.ts";

/** A user's details, from their account or token. */
export interface Profile {
  uid: string;
  /** When omitted, the stored name is kept. */
  displayName?: string;
  role: string | null;
  teams: string[];
  /** When these details were issued, in milliseconds. An older token does not override a newer one. Defaults to now. */
  issuedAt?: number;
}

type StoredProfile = [displayName: string, role: string | null, teams: string, issuedAt: number];

/**
 * Logs that a user's role or teams changed, which affects what the user sees on resuming, and who sees the user's
 * records. A new user has nothing to resume, and can own records only through an `ownerField` or an import.
 */
function logRightsChange({ catalog, log }: Context, uid: string, isNew = false): void {
  if (!isNew || catalog.schema.entities.some(dependsOnOwnerTeams)) log.appendMarker("teams", `user:${uid}`);
}

function syncUserRecord(context: Context, table: Table, uid: string, displayName: string, role: string | null): void {
  const before = loadById(context.database, table, uid);
  if (before?.get("display_name") === displayName && before.get("role") === role) return;
  const row = before ? nextVersion(before) : new StoredRow(table);
  if (!before) initBuiltins(row, uid);
  row.set(table.id.name, uid);
  row.set("display_name", displayName);
  row.set("role", role);
  if (before) updateRow(context, before, row);
  else insertRow(context, row);
}

/**
 * Stores a user's name, role and teams, for `team` permissions and the users collection. A token that was seen before
 * causes no write, so that read requests stay read-only.
 */
export function noteProfile(context: Context, profile: Profile): void {
  const { database, catalog } = context;
  const { uid, role, issuedAt = Date.now() } = profile;
  const teams = [...new Set(profile.teams)].sort();
  const stored = database.first<StoredProfile>(
    sql`SELECT display_name, role, teams, issued_at FROM _profiles WHERE uid = ${uid}`,
  );
  const displayName = profile.displayName ?? stored?.[0] ?? uid;
  const isSame = stored?.[0] === displayName && stored[1] === role && stored[2] === JSON.stringify(teams);
  if (stored && profile.issuedAt !== undefined && stored[3] > issuedAt) return;
  if (isSame) {
    // Store the newer time, or a token issued in between could restore a team that the user has left.
    if (profile.issuedAt !== undefined && stored[3] < issuedAt)
      database.run(sql`UPDATE _profiles SET issued_at = ${issuedAt} WHERE uid = ${uid}`);
    return;
  }
  database.transaction(() => {
    database.run(
      sql`INSERT OR REPLACE INTO _profiles VALUES (${uid}, ${displayName}, ${role}, ${JSON.stringify(teams)}, ${issuedAt})`,
    );
    if (stored)
      database.run(sql`DELETE FROM _memberships WHERE team IN ${listOf(JSON.parse(stored[2]))} AND uid = ${uid}`);
    database.run(sql`INSERT INTO _memberships SELECT value, ${uid} FROM ${listOf(teams)}`);
    if ((stored && stored[1] !== role) || (stored?.[2] ?? "[]") !== JSON.stringify(teams))
      logRightsChange(context, uid, !stored);
    for (const entity of catalog.schema.entities) {
      if (entity.managed) syncUserRecord(context, catalog.tableOf(entity), uid, displayName, role);
    }
  });
}

/** Fills a new users collection from the stored profiles. */
export function syncUserRecords(context: Context, table: Table): void {
  const stored = context.database.rows<[string, string, string | null]>(
    sql`SELECT uid, display_name, role FROM _profiles`,
  );
  for (const [uid, displayName, role] of stored) syncUserRecord(context, table, uid, displayName, role);
}

/** Deletes a user's profile. References to their record in the users collection are handled by `onDelete`. */
export function forgetProfile(context: Context, uid: string): void {
  const { database, catalog } = context;
  const teams = sql`SELECT e.value FROM _profiles p, json_each(p.teams) e WHERE p.uid = ${uid}`;
  database.transaction(() => {
    database.run(sql`DELETE FROM _memberships WHERE team IN (${teams}) AND uid = ${uid}`);
    database.run(sql`DELETE FROM _profiles WHERE uid = ${uid}`);
    logRightsChange(context, uid);
    for (const entity of catalog.schema.entities.filter(({ managed }) => managed)) {
      const row = loadById(database, catalog.tableOf(entity), uid);
      if (row) deleteWithDependents(context, row);
    }
  });
}
