import { SCHEMA_LIMITS } from "../limits.ts";
import { ACTIONS, type Entity, HOOK_NAMES, type HookName, ROUTE_KINDS } from "../model.ts";
import { TYPE_NAME, VALUES } from "./document-field.ts";
import { definitionRef, described, flag, listOf, mapOf, NAME, strictObject, text, when } from "./document-parts.ts";
import { ANY_OBJECT, BOOLEAN, type JsonSchema, TEXT } from "./json-schema.ts";

/** A document has these keys in place of the model's. */
type Key = Exclude<keyof Entity, "collection" | "id" | "disabledRoutes"> | "tableName" | "idColumn" | "generateRoutes";

const OBJECT = { type: "object" };
const COLUMNS = when(TEXT, NAME, { ...listOf(TEXT, SCHEMA_LIMITS.indexFields), minItems: 1 });

const HOOKS: Record<HookName, string> = {
  beforeCreate: "Runs before a create is validated, and may change the record",
  afterCreate: "Runs after a create has committed",
  beforeUpdate: "Runs before an update is validated, and may change the record",
  afterUpdate: "Runs after an update has committed",
  beforeDelete: "Runs before each delete, and may refuse it",
  afterDelete: "Runs after a delete has committed",
  afterPublish: "Runs after a commit in which status became published",
};

export const ROLE = described("public, authenticated, owner, team, or a role of your own", {
  ...TEXT,
  pattern: "^[^$]",
  examples: ["public", "authenticated", "owner", "team"],
});

export const GRANTS = listOf(
  when(TEXT, ROLE, strictObject({ role: ROLE, where: described("The records that it covers", ANY_OBJECT) }, ["where"])),
  SCHEMA_LIMITS.grants,
);

const STEP_TYPE = described("The kind of change", { enum: ["renameField", "changeType"] });
const RENAME = { type: STEP_TYPE, from: described("The stored name", NAME), to: described("The new name", NAME) };
const RETYPE = {
  type: STEP_TYPE,
  field: described("The field", NAME),
  from: described("A note of the stored type", TYPE_NAME),
  to: described("The new type", TYPE_NAME),
  values: described("A note of the new values", VALUES),
};
const STEP = when(
  { ...OBJECT, properties: { type: { const: "renameField" } } },
  strictObject(RENAME, ["type", "from", "to"]),
  strictObject(RETYPE, ["type", "field", "to"]),
);
const MIGRATION = {
  version: described("Each version applies once", { type: ["string", "number"] }),
  description: text("A note"),
  changes: described("Its steps, in order", listOf(STEP, SCHEMA_LIMITS.fields * 2)),
};
const INDEX = {
  fields: described("The indexed fields, in order", COLUMNS),
  name: text("The index's name"),
  unique: flag("No two records may have the same values"),
};
const CHECK = {
  expression: text("A condition in PostgreSQL's syntax"),
  name: text("The name by which a refusal calls it"),
  description: text("A note"),
};

function each<Name extends string>(names: readonly Name[], schemaOf: (name: Name) => JsonSchema): JsonSchema {
  return strictObject(Object.fromEntries(names.map((name) => [name, schemaOf(name)])));
}

const grantsTo = (action: string): JsonSchema => described(`Who may ${action}`, definitionRef("grants"));

export const ENTITY: Record<Key, JsonSchema> = {
  name: described("The entity's name, which references use", NAME),
  description: text("A note, shown in listings and generated types"),
  tableName: described("The collection's name. By default, the name in snake_case", NAME),
  idColumn: described("The name of the id. By default, id", NAME),
  fields: described("The fields, by name", definitionRef("fields")),
  timestamps: flag("Adds created_at and updated_at. On by default"),
  softDelete: flag("A deleted record is kept, and can be restored"),
  generateRoutes: described(
    "Turns routes off",
    when(
      OBJECT,
      each(ROUTE_KINDS, (kind) => flag(`Whether there is a route to ${kind}`)),
      BOOLEAN,
    ),
  ),
  permissions: described("Who may do what, beside admins", each(ACTIONS, grantsTo)),
  fieldPermissions: described(
    "Narrower rights, by field",
    mapOf(each(["read", "write"], grantsTo), SCHEMA_LIMITS.fields),
  ),
  ownerField: text("The field that holds the uid of the record's owner"),
  teamField: text("The field that holds the record's team"),
  indexes: described("Indexes", listOf(when(OBJECT, strictObject(INDEX, ["fields"]), COLUMNS), SCHEMA_LIMITS.indexes)),
  checks: described(
    "Conditions that every record must meet",
    listOf(when(OBJECT, strictObject(CHECK, ["expression"]), TEXT), SCHEMA_LIMITS.checks),
  ),
  hooks: described(
    "Exported functions that run around writes",
    each(HOOK_NAMES, (hook) => text(HOOKS[hook])),
  ),
  migrations: described(
    "Renames and changes of type, which a comparison cannot tell",
    listOf(strictObject(MIGRATION, ["version", "changes"]), SCHEMA_LIMITS.migrations),
  ),
  ttl: described("A record's time to live, in seconds", { type: "integer", minimum: 1 }),
  managed: described("Marks the collection in which Quarters keeps the users", { enum: ["users"] }),
};
