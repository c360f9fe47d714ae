import type { Entity, Grant } from "@quarters/schema";
import type { Column } from "./column.ts";
import type { Table } from "./table.ts";

/** The keyword or role of a permission entry. */
export function roleOf(grant: Grant): string {
  return typeof grant === "string" ? grant : (grant.role ?? "authenticated");
}

/** The columns that `owner` and `team` read permissions filter on. */
export function permissionColumns(table: Table): Column[] {
  const { permissions, teamField } = table.entity;
  const roles = (permissions.read ?? []).map(roleOf);
  const team = teamField === undefined ? table.owner : table.column(teamField);
  return [...(roles.includes("owner") ? [table.owner] : []), ...(roles.includes("team") ? [team] : [])];
}

/** Whether read access to a record depends on the teams of its owner. */
export function dependsOnOwnerTeams({ teamField, permissions, fieldPermissions }: Entity): boolean {
  const grants = [permissions, ...Object.values(fieldPermissions)].flatMap(({ read = [] }) => read);
  return teamField === undefined && grants.some((grant) => roleOf(grant) === "team");
}
