import { builtinsOf } from "../builtins.ts";
import { isRelation } from "../field-types/index.ts";
import type { Entity } from "../model.ts";
import { referrersOf } from "../relations.ts";
import type { Input } from "./input.ts";

/** An entity with the input that it was read from. */
export interface EntityWithInput {
  entity: Entity;
  input: Input;
}

/** Finds the entity that the input names, by its own name or its collection's. */
export function findEntity(input: Input, entities: Entity[]): Entity | undefined {
  const found =
    entities.find(({ name }) => name === input.value) ?? entities.find(({ collection }) => collection === input.value);
  if (!found) {
    input.oneOf(
      entities.map(({ name }) => name),
      "entity",
    );
  }
  return found;
}

/** Resolves each reference to its entity's name, and checks that each reverse relation has a unique name. */
export function resolveReferences(parsed: EntityWithInput[]): void {
  const entities = parsed.map(({ entity }) => entity);
  const inputs = new Map(parsed.map(({ entity, input }) => [entity, input.get("fields")]));
  for (const [entity, fields] of inputs) {
    for (const field of entity.fields) {
      if (!isRelation(field) || field.entity === undefined) continue;
      field.entity = findEntity(fields.get(field.name).get("entity"), entities)?.name;
    }
  }
  for (const target of entities) {
    const taken = new Set([target.id, ...target.fields, ...builtinsOf(target)].map(({ name }) => name));
    for (const { entity, field, names } of referrersOf({ entities }, target)) {
      for (const name of new Set(names)) {
        const source = inputs.get(entity)?.get(field.name).get("inverse");
        if (taken.has(name)) source?.fault("duplicate", `would add "${name}" to ${target.name}, which has that name`);
        taken.add(name);
      }
    }
  }
}
