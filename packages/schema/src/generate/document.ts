import { SCHEMA_LIMITS } from "../limits.ts";
import type { BusinessRule, Route, Schema, ValidationSettings } from "../model.ts";
import { ENTITY, GRANTS, ROLE } from "./document-entity.ts";
import { fieldDocument } from "./document-field.ts";
import { definitionRef, described, flag, listOf, mapOf, NAME, strictObject, text, when } from "./document-parts.ts";
import { type JsonSchema, TEXT } from "./json-schema.ts";

const { entities: MAX_ENTITIES, namedEntries: MAX_ENTRIES } = SCHEMA_LIMITS;
const ARRAY = { type: "array" };
const ROLES = listOf(
  { ...ROLE, not: { enum: ["owner", "team"] }, examples: ["public", "authenticated"] },
  SCHEMA_LIMITS.grants,
);
const $schema = text("Where editors find the description of this file");

const SETTINGS: Record<keyof ValidationSettings, JsonSchema> = {
  enabled: flag("When off, only types, uniqueness and references are checked"),
  strictMode: flag("When off, unknown members are kept, not refused"),
  sanitize: flag("Trims text, and takes control characters out of it"),
};
const validation = described("How records are validated", strictObject(SETTINGS));

const RULE: Record<keyof BusinessRule, JsonSchema> = {
  id: text("The name by which a refusal calls the rule"),
  content: text("The rule, in words"),
  function: text("The exported function that enforces it"),
  entities: described("The entities that it binds", listOf(TEXT, MAX_ENTITIES)),
  advisory: flag("Logs a breach, and never refuses the write"),
};

const ROUTE: Record<keyof Route, JsonSchema> = {
  function: text("The exported function that answers"),
  permissions: described("Who may call it, beside admins", ROLES),
  input: described("The fields of its body", definitionRef("fields")),
  collection: text("The collection in whose listing its input appears"),
};

const NAMED_ENTITIES = listOf(
  { allOf: [definitionRef("entity"), { type: "object", required: ["name"] }] },
  MAX_ENTITIES,
);
const definitions = described("The entities, by name", mapOf(definitionRef("entity"), MAX_ENTITIES));

const TOP: Record<keyof Schema, JsonSchema> = {
  entities: described(
    "The kinds of record",
    when(ARRAY, NAMED_ENTITIES, strictObject({ definitions, validation }, ["definitions"])),
  ),
  validation,
  functions: text("The source of one ES module. The quarters command fills it from the functions file"),
  businessRules: described(
    "Rules that writes must keep",
    listOf(strictObject(RULE, ["id", "content"]), SCHEMA_LIMITS.businessRules),
  ),
  routes: described("Custom routes, by name", mapOf(strictObject(ROUTE, ["function"]), MAX_ENTRIES)),
  channels: described("Who may join the channels that match each pattern", mapOf(ROLES, MAX_ENTRIES)),
  locks: described("Who may take the locks that match each pattern", mapOf(ROLES, MAX_ENTRIES)),
};

const having = (key: string): JsonSchema => ({ type: "object", required: [key] });
const IS_SINGLE_ENTITY = { not: having("entities"), anyOf: [having("name"), having("fields")] };
const IS_APP_DEFINITION = {
  ...having("entities"),
  properties: { entities: ARRAY },
  anyOf: [having("relationships"), { properties: { entities: { ...ARRAY, contains: having("attributes") } } }],
};

/**
 * A JSON Schema (draft 7, which editors know best) for a schema file: a tenant config or entity documents. An app
 * definition passes unchecked. What depends on other parts of the file, such as a reference's target, is left to `readSchema`.
 *
 * @example
 * writeFileSync("schema.json", JSON.stringify(generateDocumentSchema()));
 */
export function generateDocumentSchema(): JsonSchema {
  const config = when({ not: IS_APP_DEFINITION }, strictObject({ $schema, ...TOP }, ["entities"]));
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A Quarters schema",
    ...when(
      ARRAY,
      NAMED_ENTITIES,
      when(IS_SINGLE_ENTITY, strictObject({ $schema, ...ENTITY }, ["name", "fields"]), config),
    ),
    definitions: {
      entity: strictObject(ENTITY, ["fields"]),
      // The id may be declared beside the others.
      fields: mapOf(definitionRef("field"), SCHEMA_LIMITS.fields + 1, NAME),
      field: fieldDocument(),
      grants: GRANTS,
    },
  };
}
