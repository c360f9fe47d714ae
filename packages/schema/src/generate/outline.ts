import { builtinsOf } from "../builtins.ts";
import { isHashed, isRelation } from "../field-types/index.ts";
import type { Entity, Field, Schema } from "../model.ts";
import { referrersOf } from "../relations.ts";
import { own } from "../values.ts";

/** Whether a value is read from a record or given in a write. */
export type Direction = "out" | "in";

/** A field as a member of some object, which may or may not have to be there. */
export interface Member {
  field: Field;
  isOptional: boolean;
}

/** What generated types and documents say of an entity. */
export interface Outline {
  record: Member[];
  create: Member[];
  update: Member[];
  relations: { name: string; target: Entity; isMany: boolean }[];
}

/** The members of an object that is being written, where only those that nothing else fills must be given. */
export function givenMembers(fields: Field[], filled: (string | undefined)[] = []): Member[] {
  return fields.map((field) => {
    const isFilled = field.default !== undefined || field.autoValue !== undefined || filled.includes(field.name);
    return { field, isOptional: !field.required || isFilled };
  });
}

export function outlineOf(schema: Schema, entity: Entity): Outline {
  const { id, fields, fieldPermissions, ownerField, hooks } = entity;
  const builtins = builtinsOf(entity).map((field) => ({
    ...field,
    required: !["_owner", "deleted_at"].includes(field.name),
  }));
  const record = [
    { name: id.name, type: "text", required: true } as const,
    ...fields.filter((field) => !isHashed(field)),
    ...builtins,
  ];
  const forward = fields.filter(isRelation).flatMap(({ name, type, entity: named }) => {
    const target = schema.entities.find((known) => known.name === named);
    return target ? { name, target, isMany: type === "references" } : [];
  });
  const back = referrersOf(schema, entity).flatMap(({ entity: target, names }) =>
    [...new Set(names)].map((name) => ({ name, target, isMany: true })),
  );
  return {
    // A field that some callers may not read is missing from what they get.
    record: record.map((field) => ({ field, isOptional: own(fieldPermissions, field.name)?.read !== undefined })),
    create: [
      // A reference is written like an id: text, or a whole number.
      { field: { name: id.name, type: "reference", required: true }, isOptional: true },
      ...givenMembers(fields, [ownerField, hooks.beforeCreate === "generateSlug" ? "slug" : undefined]),
    ],
    update: fields.map((field) => ({ field, isOptional: true })),
    relations: [...forward, ...back],
  };
}

/**
 * Names for each entity's types, as `name` makes them from its own in PascalCase. An entity's types get a number where
 * one of them would be taken already.
 */
export function typeNames(
  entities: Entity[],
  name: (base: string) => string[],
  reserved: string[],
): Map<Entity, string[]> {
  const taken = new Set(reserved);
  const named = entities.map((entity): [Entity, string[]] => {
    const base = entity.name.replace(/(?:^|_+)(.)/g, (_, letter: string) => letter.toUpperCase());
    let names = name(base);
    for (let count = 2; names.some((each) => taken.has(each)); count++) names = name(`${base}${count}`);
    for (const each of names) taken.add(each);
    return [entity, names];
  });
  return new Map(named);
}
