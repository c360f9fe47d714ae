// The parts of an OpenAPI document that come from a tenant's schema.
import { storageOf } from "../field-types/index.ts";
import type { Entity, Field, Schema } from "../model.ts";
import { compact } from "../values.ts";
import {
  ANY_OBJECT,
  arrayOf,
  fieldSchema,
  INTEGER,
  type JsonSchema,
  membersSchema,
  NUMBER,
  objectOf,
  orNull,
  TEXT,
} from "./json-schema.ts";
import { givenMembers, outlineOf, typeNames } from "./outline.ts";

/** The names of an entity's schemas under `components`. */
export interface EntityTypeNames {
  record: string;
  create: string;
  update: string;
  page: string;
}

function ref(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}

function changeSchema(field: Field): JsonSchema {
  const schema = fieldSchema(field, "in");
  if (field.type === "object" && field.fields) return { anyOf: [schema, objectOf({ $set: schema })] };
  const step = { integer: INTEGER, real: NUMBER, bigint: { type: ["string", "integer"] } }[storageOf(field) as string];
  return step ? { anyOf: [schema, objectOf({ $inc: step })] } : schema;
}

function schemasOf(schema: Schema, entity: Entity, names: Map<Entity, EntityTypeNames>): [string, JsonSchema][] {
  const { record, create, update, page } = names.get(entity) as EntityTypeNames;
  const outline = outlineOf(schema, entity);
  const expansions = outline.relations.map(({ name, target, isMany }) => {
    const related = ref(names.get(target)?.record as string);
    return [`${name}?`, isMany ? arrayOf(related) : orNull(related)];
  });
  const stored = membersSchema(outline.record, "out");
  const _expand = objectOf({ ...Object.fromEntries(expansions), "_truncated?": arrayOf(TEXT) });
  return [
    [
      record,
      compact({
        ...stored,
        description: entity.description,
        properties: { ...(stored.properties as object), _expand },
      }),
    ],
    [create, membersSchema(outline.create, "in")],
    [update, membersSchema(outline.update, "in", changeSchema)],
    [page, objectOf({ data: arrayOf(ref(record)), next: orNull(TEXT), seq: INTEGER, "count?": INTEGER })],
  ];
}

/**
 * Describes each entity's records, inputs and pages as OpenAPI schemas. None of them takes a name in `reserved`.
 *
 * @example
 * const { schemas, types } = describeEntities(schema, ["Problem"]);
 */
export function describeEntities(
  schema: Schema,
  reserved: string[],
): { schemas: Record<string, JsonSchema>; types: Map<Entity, EntityTypeNames> } {
  const names = typeNames(schema.entities, (base) => [base, `New${base}`, `${base}Changes`, `${base}Page`], reserved);
  const types = new Map(
    Array.from(names, ([entity, [record, create, update, page]]) => {
      return [entity, { record, create, update, page } as EntityTypeNames];
    }),
  );
  return { schemas: Object.fromEntries(schema.entities.flatMap((entity) => schemasOf(schema, entity, types))), types };
}

/**
 * Describes the body that a custom route takes.
 *
 * @example
 * const body = describeRouteInput(schema.routes.checkout.input);
 */
export function describeRouteInput(input: Field[] | undefined): JsonSchema {
  return input ? membersSchema(givenMembers(input), "in") : ANY_OBJECT;
}
