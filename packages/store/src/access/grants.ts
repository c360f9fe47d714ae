import type { User } from "@quarters/protocol";
import type { Grant } from "@quarters/schema";
import { roleOf } from "../catalog/permissions.ts";
import { type Row, StoredRow } from "../catalog/row.ts";
import { FALSE, listOf, type Sql, sql, TRUE } from "../sql/fragment.ts";
import type { Caller } from "./caller.ts";

function isOwner(row: Row, user: User): Sql {
  const { owner } = row.table;
  if (row instanceof StoredRow) return row.at(owner) === user.uid ? TRUE : FALSE;
  return sql`${row.value(owner)} = ${user.uid}`;
}

function isInTeam(row: Row, user: User): Sql {
  if (user.teams.length === 0) return FALSE;
  const { table } = row;
  const teams = listOf(user.teams);
  if (table.entity.teamField !== undefined) return sql`${row.value(table.column(table.entity.teamField))} IN ${teams}`;
  const owner = row.value(table.owner);
  return row.isSingle
    ? sql`EXISTS (SELECT 1 FROM _memberships m WHERE m.team IN ${teams} AND m.uid = ${owner})`
    : sql`${owner} IN (SELECT m.uid FROM _memberships m WHERE m.team IN ${teams})`;
}

/** The condition under which a keyword or role matches a user. `owner` and `team` never match without a row. */
export function roleCondition(role: string, user: User | null, row?: Row): Sql {
  if (role === "public") return TRUE;
  if (!user) return FALSE;
  if (role === "owner") return row ? isOwner(row, user) : FALSE;
  if (role === "team") return row ? isInTeam(row, user) : FALSE;
  return role === "authenticated" || role === user.role ? TRUE : FALSE;
}

/** Whether the caller matches a permission list that does not depend on a record. */
export function isGranted(grants: Grant[], { isAdmin, user }: Caller): boolean {
  return isAdmin || grants.some((grant) => roleCondition(roleOf(grant), user) === TRUE);
}
