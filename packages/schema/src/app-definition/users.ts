// The contract of the collection that Quarters fills with a tenant's users.
import { FIELD_TYPES } from "../field-types/index.ts";
import type { Entity, Field } from "../model.ts";
import { Input } from "../read/input.ts";
import { isSame } from "../values.ts";
import type { Draft } from "./draft.ts";

export const USERS = "ttyt_user";
const ID = "entity_id";
const COLUMNS = [
  { name: ID, type: "text", isNullable: false },
  { name: "display_name", type: "text", isNullable: false },
  { name: "metadata", type: "jsonb", isNullable: true },
  { name: "role", type: "text", isNullable: true },
] as const;
const CONTRACT = `The collection of users has exactly these columns: ${ID} text (the id), display_name text (required), metadata jsonb and role text`;
const FORBIDDEN_OPTIONS = ["timestamps", "softDelete", "indexes", "checks", "hooks", "migrations", "ttl"] as const;

/** The entity, for a definition that refers to it without declaring it. */
export function impliedUsers(at: number): Input {
  return new Input({ name: USERS, attributes: COLUMNS }, `entities.${at}`);
}

/** Rejects changes to the users entity that would no longer be visible after conversion to the canonical format. */
export function checkUsersDraft({ input, attributes }: Draft): void {
  const alters = (source: Input): undefined =>
    source.fault("managed", `alters ${USERS}. ${CONTRACT}, and no constraints`);
  if (!attributes.some(({ name }) => name === ID)) alters(input.get("attributes"));
  for (const { name, type, isPrimaryKey, input: source } of attributes) {
    const column = COLUMNS.find((known) => known.name === name);
    const isAlias =
      type && column && type.name !== column.type && FIELD_TYPES[type.fieldType] === FIELD_TYPES[column.type];
    if (isAlias || (isPrimaryKey && name !== ID)) alters(source);
  }
  const constraints = input.get("constraints");
  if (Array.isArray(constraints.value) && constraints.value.length > 0) alters(constraints);
}

function isColumn({ name, type, description: _description, required, ...rest }: Field): boolean {
  const column = COLUMNS.find((known) => known.name === name);
  if (!column || FIELD_TYPES[type] !== FIELD_TYPES[column.type]) return false;
  return isSame(rest, {}) && (name === ID || column.isNullable === !required);
}

/** The store writes users without validating them, so their entity can have no rule or column of its own. */
export function enforceUsersContract(entity: Entity, input: Input): void {
  const fields = input.get("fields");
  if (entity.id.name !== ID) input.get("idColumn").fault("managed", `must be "${ID}". ${CONTRACT}`);
  for (const field of entity.id.name === ID ? [entity.id, ...entity.fields] : []) {
    if (!isColumn(field)) fields.get(field.name).fault("managed", `alters a managed entity. ${CONTRACT}`);
  }
  for (const { name } of COLUMNS.slice(1)) {
    if (!entity.fields.some((field) => field.name === name)) fields.fault("managed", `lacks ${name}. ${CONTRACT}`);
  }
  entity.timestamps &&= input.get("timestamps").isPresent;
  for (const option of FORBIDDEN_OPTIONS) {
    const given = entity[option];
    if (typeof given === "object" ? Object.keys(given).length > 0 : given) {
      input.get(option).fault("managed", "does not apply to the collection of users, which Quarters fills");
    }
  }
}
