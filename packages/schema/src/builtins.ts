import type { Entity, Field, ValidationSettings } from "./model.ts";
import type { RecordShape } from "./validate/record.ts";

const ALWAYS: Field[] = [
  { name: "_version", type: "integer" },
  { name: "_owner", type: "text" },
];
const TIMESTAMPS: Field[] = [
  { name: "created_at", type: "timestamp" },
  { name: "updated_at", type: "timestamp" },
];
const SOFT_DELETE: Field[] = [
  { name: "deleted", type: "boolean" },
  { name: "deleted_at", type: "timestamp" },
];

/** The members that Quarters keeps on an entity's records, beside the id. */
export function builtinsOf(entity: Pick<Entity, "timestamps" | "softDelete">): Field[] {
  return [...ALWAYS, ...(entity.timestamps ? TIMESTAMPS : []), ...(entity.softDelete ? SOFT_DELETE : [])];
}

/** True when the id has a type or options of its own, beyond being plain text. */
export function isIdDeclared({ id }: Entity): boolean {
  return id.type !== "text" || Object.keys(id).length > 2;
}

/** What `validateRecord` needs of an entity. */
export function shapeOf(entity: Entity, settings: ValidationSettings): RecordShape {
  const ignored = [...builtinsOf(entity).map(({ name }) => name), "_expand"];
  return { id: entity.id, fields: entity.fields, ignored, settings };
}
