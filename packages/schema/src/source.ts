import { isIdDeclared } from "./builtins.ts";
import type { Entity, Field, Schema } from "./model.ts";
import { compact, filled } from "./values.ts";

type Document = Record<string, unknown>;

function fieldSource(field: Field): Document {
  const { name: _name, required, min, max, pattern, preset, enum: values, message, items, fields, ...rest } = field;
  return compact({
    ...rest,
    items: items && fieldSource(items),
    fields: fields && fieldsSource(fields),
    validation: filled(compact({ required, min, max, pattern, preset, enum: values, message })),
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
    generateRoutes: filled(Object.fromEntries(entity.disabledRoutes.map((kind) => [kind, false]))),
    permissions: filled(entity.permissions),
    fieldPermissions: filled(entity.fieldPermissions),
    ownerField: entity.ownerField,
    teamField: entity.teamField,
    indexes: filled(entity.indexes),
    checks: filled(
      entity.checks.map(({ name, expression, description }) => compact({ name, expression, description })),
    ),
    hooks: filled(entity.hooks),
    migrations: filled(entity.migrations),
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
    businessRules: filled(schema.businessRules),
    functions: schema.functions,
    routes: filled(Object.fromEntries(routes)),
    channels: filled(schema.channels),
    locks: filled(schema.locks),
  });
}
