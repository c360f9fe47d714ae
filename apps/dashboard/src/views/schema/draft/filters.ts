import type { Grant } from "@quarters/schema/core";
import { isObject, own } from "@quarters/schema/values";
import { type EntityDocument, entitiesOf, entityOf, mapValues, patch, type SchemaDocument } from "./document.ts";

/** A name that a filter can use on an entity: a field, or a reverse relation. */
export interface Member {
  /** The entity that has the field. For a reverse relation, that is the referencing entity. */
  entity: EntityDocument;
  field: string;
  kind: "field" | "inverse" | "via";
}

/** Returns a member's new name, or undefined to keep it. */
export type Renamer = (member: Member) => string | undefined;

function findMember(document: SchemaDocument, on: EntityDocument, name: string): Member | undefined {
  if (own(on.fields, name)) return { entity: on, field: name, kind: "field" };
  for (const entity of entitiesOf(document)) {
    for (const [field, { entity: target, inverse }] of Object.entries(entity.fields)) {
      if (target !== on.name) continue;
      if (name === inverse) return { entity, field, kind: "inverse" };
      if (name === `${entity.tableName}_via_${field}`) return { entity, field, kind: "via" };
    }
  }
  return undefined;
}

function rewrite(document: SchemaDocument, on: EntityDocument, filter: unknown, rename: Renamer): unknown {
  if (Array.isArray(filter)) return filter.map((part) => rewrite(document, on, part, rename));
  if (!isObject(filter)) return filter;
  const entries = Object.entries(filter).map(([key, test]) => {
    if (key.startsWith("$")) return [key, rewrite(document, on, test, rename)];
    let reached: EntityDocument | undefined = on;
    const path = key.split(".").map((step) => {
      const member = reached && findMember(document, reached, step);
      reached = member?.kind === "field" ? entityOf(document, member.entity.fields[step]?.entity) : member?.entity;
      return (member && rename(member)) ?? step;
    });
    if (!reached || !isObject(test)) return [path.join("."), test];
    const tests = Object.entries(test).map(([operator, operand]) => [
      operator,
      reached && ["some", "every", "none"].includes(operator) ? rewrite(document, reached, operand, rename) : operand,
    ]);
    return [path.join("."), Object.fromEntries(tests)];
  });
  return Object.fromEntries(entries);
}

/** Every entity, with a rename applied to the `where` of its permissions, including paths through relations. */
export function renameInFilters(document: SchemaDocument, rename: Renamer): EntityDocument[] {
  return entitiesOf(document).map((entity) => {
    const applyRename = (grant: Grant): Grant =>
      typeof grant === "string"
        ? grant
        : { ...grant, where: rewrite(document, entity, grant.where, rename) as Record<string, unknown> };
    const lists = (map: Record<string, Grant[]>): Record<string, Grant[]> =>
      mapValues(map, (list) => list.map(applyRename));
    return patch(entity, {
      permissions: entity.permissions && lists(entity.permissions),
      fieldPermissions: entity.fieldPermissions && mapValues(entity.fieldPermissions, lists),
    });
  });
}
