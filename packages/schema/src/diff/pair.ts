import { FIELD_TYPES } from "../field-types/index.ts";
import type { Entity, Field, Schema } from "../model.ts";
import type { Warning } from "../read/schema.ts";
import { suggest } from "../suggest.ts";
import type { Fault } from "../validate/checker.ts";

/** A field before and after a change. One side is missing when it is added or dropped. */
export interface FieldPair {
  before?: Field;
  after?: Field;
  /** A `changeType` migration names it, which allows another representation of the same value. */
  isDeclared?: boolean;
}

export interface EntityPair {
  before?: Entity;
  after?: Entity;
  fields: FieldPair[];
}

export interface Pairing {
  entities: EntityPair[];
  faults: Fault[];
  warnings: Warning[];
}

function pairFields(before: Entity, after: Entity, applied: string[], pairing: Pairing): FieldPair[] {
  const byName = new Map<string, FieldPair>(before.fields.map((field) => [field.name, { before: field }]));
  const replaced: FieldPair[] = [];
  const declared = new Map<FieldPair, { to: Field["type"]; path: string }>();
  const missing: { name: string; path: string; version: string }[] = [];

  for (const [position, { version, changes }] of after.migrations.entries()) {
    for (const [at, step] of applied.includes(version) ? [] : changes.entries()) {
      const path = `${after.name}.migrations.${position}.changes.${at}`;
      const name = step.type === "renameField" ? step.from : step.field;
      const pair = byName.get(name);
      if (!pair) {
        if (step.type === "changeType" || !byName.has(step.to)) missing.push({ name, path, version });
      } else if (step.type === "changeType") {
        pair.isDeclared = true;
        declared.set(pair, { to: step.to, path });
      } else {
        byName.delete(name);
        const overwritten = byName.get(step.to);
        if (overwritten) replaced.push(overwritten);
        byName.set(step.to, pair);
      }
    }
  }

  const kept = after.fields.map((field) => Object.assign(byName.get(field.name) ?? {}, { after: field }));
  const dropped = [...byName.values(), ...replaced].filter((pair) => !pair.after);
  for (const [{ after: field }, { to, path }] of declared) {
    if (!field || FIELD_TYPES[field.type] === FIELD_TYPES[to]) continue;
    const message = `${path} changes ${field.name} to ${to}, but the field's type is ${field.type}. Make them agree`;
    pairing.faults.push({ field: `${path}.to`, code: "migration", message });
  }
  // A tenant that skipped a release never had the field. But if a field is being dropped, a typo is more likely.
  const droppedNames = dropped.flatMap((pair) => pair.before?.name ?? []);
  for (const { name, path, version } of missing) {
    const message = `Migration ${version} of ${after.name} names "${name}", which is not a stored field.`;
    if (dropped.length === 0) pairing.warnings.push({ code: "migration_skipped", message });
    else pairing.faults.push({ field: path, code: "migration", message: message + suggest(name, droppedNames) });
  }
  return [...dropped, ...kept];
}

/**
 * Matches the entities and fields of two schemas. Entities match by name, or else by collection.
 * Fields match by name, after applying the migrations that `appliedTo` does not list.
 *
 * @example
 * const { entities, faults } = pairSchemas(stored, next, () => []);
 */
export function pairSchemas(before: Schema, after: Schema, appliedTo: (stored: Entity) => string[]): Pairing {
  const pairing: Pairing = { entities: [], faults: [], warnings: [] };
  const unmatched = new Set(before.entities);
  const matches = new Map<Entity, Entity>();
  for (const key of ["name", "collection"] as const) {
    for (const entity of after.entities.filter((entity) => !matches.has(entity))) {
      const match = [...unmatched].find((old) => old[key] === entity[key] && old.managed === entity.managed);
      if (match && unmatched.delete(match)) matches.set(entity, match);
    }
  }
  for (const entity of unmatched) pairing.entities.push({ before: entity, fields: [] });
  for (const entity of after.entities) {
    const match = matches.get(entity);
    const fields = match
      ? pairFields(match, entity, appliedTo(match), pairing)
      : entity.fields.map((field) => ({ after: field }));
    pairing.entities.push({ before: match, after: entity, fields });
  }
  return pairing;
}
