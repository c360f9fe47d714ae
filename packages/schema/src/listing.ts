import { builtinsOf, isIdDeclared } from "./builtins.ts";
import type { Entity, Field, ValidationSettings } from "./model.ts";
import type { RecordShape } from "./validate/record.ts";

/** A field in a schema listing: a built-in, one of the entity's own, or an input of a custom route. */
export type ListedField =
  ({ source: "builtin"; name: string } & Partial<Field>) | ({ source: "entity" | "route" } & Field);

/** One collection in `GET /admin/schema` and `GET /schema`. */
export interface CollectionSchema {
  collection: string;
  /** The entity's name, which references use. */
  name: string;
  description?: string;
  idColumn: string;
  validation: ValidationSettings;
  fields: ListedField[];
}

/**
 * Describes an entity as the schema listing does. `fields` may be fewer than the entity has.
 *
 * @example
 * const data = schema.entities.map((entity) => listCollection(entity, schema.validation));
 */
export function listCollection(
  entity: Entity,
  validation: ValidationSettings,
  fields: Field[] = entity.fields,
): CollectionSchema {
  const { name, collection, description, id } = entity;

  return {
    collection,
    name,
    description,
    idColumn: id.name,
    validation,
    fields: [
      { name: id.name, source: "builtin", ...(isIdDeclared(entity) ? id : {}) },
      ...builtinsOf(entity).map(({ name }): ListedField => ({ name, source: "builtin" })),
      ...fields.map(({ name, ...rules }): ListedField => ({ name, source: "entity", ...rules })),
    ],
  };
}

/** What `validateRecord` needs of a listed collection. */
export function shapeOfListing({ idColumn, fields, validation }: CollectionSchema): RecordShape {
  const builtins = fields.filter(({ source }) => source === "builtin");
  return {
    id: { name: idColumn, type: "text", ...builtins.find(({ name }) => name === idColumn) },
    fields: fields.filter((field): field is ListedField & Field => field.source === "entity"),
    ignored: [...builtins.map(({ name }) => name), "_expand"],
    settings: validation,
  };
}
