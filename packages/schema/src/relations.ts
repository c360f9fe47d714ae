import { isRelation } from "./field-types/index.ts";
import type { Entity, Field, Schema } from "./model.ts";

/** A reference field, seen from its target entity. */
export interface Referrer {
  entity: Entity;
  field: Field;
  /** `<collection>_via_<field>`, and the field's `inverse` when it has one. */
  names: string[];
}

/** The reference fields that point at an entity. */
export function referrersOf(schema: Pick<Schema, "entities">, target: Entity): Referrer[] {
  return schema.entities.flatMap((entity) =>
    entity.fields
      .filter((field) => isRelation(field) && field.entity === target.name)
      .map((field) => {
        const names = [`${entity.collection}_via_${field.name}`, ...(field.inverse ? [field.inverse] : [])];
        return { entity, field, names };
      }),
  );
}
