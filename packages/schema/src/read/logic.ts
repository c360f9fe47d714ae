import { SCHEMA_LIMITS } from "../limits.ts";
import type { BusinessRule, Entity, Grant, Route } from "../model.ts";
import { compact } from "../values.ts";
import { readFields } from "./field.ts";
import { checkDistinct, type Input } from "./input.ts";
import { readCallerGrants } from "./permissions.ts";
import { findEntity } from "./references.ts";

export function readBusinessRules(input: Input, entities: Entity[]): BusinessRule[] {
  const ids: [string, Input][] = [];
  const rules = input.list(SCHEMA_LIMITS.businessRules).flatMap((item) => {
    if (!item.object(["id", "content", "function", "entities", "advisory"])) return [];
    const id = item.get("id").required().text(SCHEMA_LIMITS.nameLength);
    const named = item.get("entities");
    const rule = compact<BusinessRule>({
      id: id ?? "",
      content: item.get("content").required().text() ?? "",
      function: item.get("function").text(SCHEMA_LIMITS.nameLength),
      entities: named.isPresent
        ? named.list(SCHEMA_LIMITS.entities).flatMap((name) => findEntity(name, entities)?.name ?? [])
        : undefined,
      advisory: item.get("advisory").boolean() || undefined,
    });
    if (id !== undefined) ids.push([id, item.get("id")]);
    return [rule];
  });
  checkDistinct(ids, "rule id");
  return rules;
}

export function readRoutes(input: Input, entities: Entity[]): Record<string, Route> {
  const routes = input.entries(SCHEMA_LIMITS.namedEntries).flatMap(([name, item]) => {
    if (!/^[A-Za-z][\w-]{0,62}$/.test(name)) item.fault("name", 'must be named with letters, digits, "_" and "-"');
    if (!item.required().object(["function", "permissions", "input", "collection"])) return [];
    const route = compact<Route>({
      function: item.get("function").required().text(SCHEMA_LIMITS.nameLength) ?? "",
      permissions: readCallerGrants(item.get("permissions")),
      input: item.get("input").isPresent ? readFields(item.get("input"), 0) : undefined,
      collection: item.get("collection").isPresent
        ? findEntity(item.get("collection"), entities)?.collection
        : undefined,
    });
    return [[name, route] as const];
  });
  return Object.fromEntries(routes);
}

/** Reads `channels` or `locks`: name patterns, each with its permission list. */
export function readNamePatterns(input: Input): Record<string, Grant[]> {
  const entries = input.entries(SCHEMA_LIMITS.namedEntries).map(([pattern, grants]) => {
    grants.withValue(pattern).text(255);
    return [pattern, readCallerGrants(grants.required()) ?? []] as const;
  });
  return Object.fromEntries(entries);
}
