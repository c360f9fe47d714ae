import { SCHEMA_LIMITS } from "../limits.ts";
import { ACTIONS, type Entity, type Grant } from "../model.ts";
import { compact } from "../values.ts";
import type { Input } from "./input.ts";

function readRole(input: Input): string | undefined {
  const role = input.text(SCHEMA_LIMITS.nameLength);
  if (role !== "" && !role?.startsWith("$")) return role;
  return input.fault("name", 'must be public, authenticated, owner, team, or a role that does not start with "$"');
}

function readGrant(input: Input): Grant | undefined {
  if (typeof input.value === "string") return readRole(input);
  if (!input.object(["role", "where"])) return undefined;
  const where = input.get("where").required();
  const role = readRole(input.get("role"));
  return where.object() ? compact({ role, where: where.value as Record<string, unknown> }) : undefined;
}

/** Reads one permission list. */
function readGrants(input: Input): Grant[] | undefined {
  return input.isPresent ? input.list(SCHEMA_LIMITS.grants).flatMap((item) => readGrant(item) ?? []) : undefined;
}

/** Reads a permission list for something that is not a record, such as a channel. */
export function readCallerGrants(input: Input): Grant[] | undefined {
  const grants = readGrants(input);
  if (grants?.some((grant) => typeof grant !== "string" || grant === "owner" || grant === "team")) {
    input.fault("option", "has no record to judge by, so it takes only public, authenticated and roles");
  }
  return grants;
}

export function readPermissions(input: Input): Entity["permissions"] {
  input.object(ACTIONS);
  return compact(Object.fromEntries(ACTIONS.map((action) => [action, readGrants(input.get(action))])));
}

export function readFieldPermissions(input: Input, fieldNames: string[]): Entity["fieldPermissions"] {
  const entries = input.entries(SCHEMA_LIMITS.fields).flatMap(([name, lists]) => {
    if (!lists.withValue(name).oneOf(fieldNames, "field") || !lists.object(["read", "write"])) return [];
    return [[name, compact({ read: readGrants(lists.get("read")), write: readGrants(lists.get("write")) })] as const];
  });
  return Object.fromEntries(entries);
}
