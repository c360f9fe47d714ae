import { isIdDeclared } from "./builtins.ts";
import type { Entity, Field, Schema } from "./model.ts";
import { compact, nonEmpty } from "./values.ts";

type Document = Record<string, unknown>;

function fieldSource(field: Field): Document {
  const { name: _name, required, min, max, pattern, preset, enum: values, message, items, fields, ...rest } = field;
  return compact({
    ...rest,
    items: items && fieldSource(items),
    fields: fields && fieldsSource(fields),
    validation: nonEmpty(compact({ required, min, max, pattern, preset, enum: values, message })),
  });
}

function fieldsSource(fields: Field[]): Document {
  return Object.fromEntries(fields.map((field) => [field.name, fieldSource(field)]));
}

function entitySource(entity: Entity): Document {
  const { id } = entity;

  return compact({
    name: entity.name,
    tableName: entity.collection,
    description: entity.description,
    managed: entity.managed,
    idColumn: id.name === "id" ? undefined : id.name,
    fields: fieldsSource(isIdDeclared(entity) ? [id, ...entity.fields] : entity.fields),
    timestamps: entity.timestamps,
    softDelete: entity.softDelete,
    generateRoutes: nonEmpty(Object.fromEntries(entity.disabledRoutes.map((kind) => [kind, false]))),
    permissions: nonEmpty(entity.permissions),
    fieldPermissions: nonEmpty(entity.fieldPermissions),
    ownerField: entity.ownerField,
    teamField: entity.teamField,
    indexes: nonEmpty(entity.indexes),
    checks: nonEmpty(
      entity.checks.map(({ name, expression, description }) => compact({ name, expression, description })),
    ),
    hooks: nonEmpty(entity.hooks),
    migrations: nonEmpty(entity.migrations),
    ttl: entity.ttl,
  });
}

/**
 * Writes the model as a tenant config, the canonical format. Reading that gives the same model again.
 *
 * @example
 * const document = toSource(schema);
 */
export function toSource(schema: Schema): Document {
  const routes = Object.entries(schema.routes).map(([name, route]) => [
    name,
    compact({ ...route, input: route.input && fieldsSource(route.input) }),
  ]);
  return compact({
    entities: {
      definitions: Object.fromEntries(schema.entities.map((entity) => [entity.name, entitySource(entity)])),
      validation: schema.validation,
    },
    businessRules: nonEmpty(schema.businessRules),
    functions: schema.functions,
    routes: nonEmpty(Object.fromEntries(routes)),
    channels: nonEmpty(schema.channels),
    locks: nonEmpty(schema.locks),
  });
}
