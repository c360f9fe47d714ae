import { builtinsOf } from "../builtins.ts";
import { FIELD_TYPES, isHashed, storageOf } from "../field-types/index.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import { type Entity, type Field, HOOK_NAMES, ROUTE_KINDS, type RouteKind } from "../model.ts";
import { compact } from "../values.ts";
import { readChecks } from "./checks.ts";
import { readFields } from "./field.ts";
import { readIndexes } from "./indexes.ts";
import type { Input } from "./input.ts";
import { readMigrations } from "./migrations.ts";
import { readFieldPermissions, readPermissions } from "./permissions.ts";

const ENTITY_KEYS = [
  ...["name", "description", "tableName", "idColumn", "fields", "timestamps", "softDelete", "generateRoutes"],
  ...["permissions", "fieldPermissions", "ownerField", "teamField"],
  ...["indexes", "checks", "hooks", "migrations", "ttl", "managed"],
];

/** A table with such a name would shadow, or be mistaken for, one of SQLite's own. */
const RESERVED_TABLE = /^(sqlite_|pragma_|jsonb?_(each|tree)$)/i;
const TEN_YEARS = 10 * 366 * 86_400;

function snakeCase(name: string): string {
  return name
    .replace(/([A-Z]+)([A-Z][a-z])/g, "$1_$2")
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .toLowerCase();
}

/** The id may be declared among the fields, to give it a format, rules or a generated value. */
function readId(name: string, declared: Field | undefined, input: Input): Field {
  if (!declared) return { name, type: "text" };
  const { required: _required, unique: _unique, index: _index, ...id } = declared;
  const isText = FIELD_TYPES[id.type] === FIELD_TYPES.text || id.type === "email";
  if (!isText && id.type !== "uuid") input.get("type").fault("option", 'must be "text" or "uuid": an id is text');
  for (const key of ["default", "searchable", "caseInsensitive", "hashed"] as const) {
    if (id[key] !== undefined) input.get(key).fault("option", "does not apply to the id");
  }
  return id.type === "uuid" ? { ...id, autoValue: "uuid" } : id;
}

function readDisabledRoutes(input: Input): RouteKind[] {
  if (typeof input.value === "boolean") return input.value ? [] : [...ROUTE_KINDS];
  input.object(ROUTE_KINDS);
  return ROUTE_KINDS.filter((kind) => input.get(kind).boolean() === false);
}

function readHooks(input: Input): Entity["hooks"] {
  input.object(HOOK_NAMES);
  return compact(Object.fromEntries(HOOK_NAMES.map((hook) => [hook, input.get(hook).text(SCHEMA_LIMITS.nameLength)])));
}

/** Reads `ownerField` or `teamField`, which name a field that holds text. */
function readFieldName(input: Input, columns: Field[]): string | undefined {
  const name = input.oneOf(
    columns.map((column) => column.name),
    "field",
  );
  const field = columns.find((column) => column.name === name);
  if (!field || (storageOf(field) === "text" && !isHashed(field))) return name;
  return input.fault("option", `must name a text or reference field, and "${name}" is of type ${field.type}`);
}

function checkBuiltinNames(entity: Entity, input: Input): void {
  const builtins = builtinsOf(entity).map(({ name }) => name);
  for (const field of [entity.id, ...entity.fields]) {
    const name = field.name.toLowerCase();
    const source = input.get("fields").get(field.name);
    if (builtins.includes(name)) {
      const option = name.startsWith("deleted") ? "softDelete" : "timestamps";
      source.fault("reserved", `is built in while ${option} is on. Remove it, or set "${option}": false`);
    } else if (field !== entity.id && name === entity.id.name.toLowerCase()) {
      source.fault("reserved", `differs from the id "${entity.id.name}" only in case. Set "idColumn": "${field.name}"`);
    }
  }
}

/** Reads an entity of a tenant config or an entity document. `key` is its key in `definitions`. */
export function readEntity(input: Input, key?: string): Entity | undefined {
  if (!input.required().object(ENTITY_KEYS)) return undefined;
  const named = input.get("name");
  const name = (named.isPresent || key === undefined ? named.required() : input.withValue(key)).name();
  // The added underscores can exceed the name limit, and the canonical document includes this name explicitly.
  const derived = snakeCase(name ?? "");
  const collection = input.get("tableName").value === derived ? derived : (input.get("tableName").name() ?? derived);
  if (RESERVED_TABLE.test(collection)) input.get("tableName").fault("reserved", `cannot be "${collection}"`);

  const idName = input.get("idColumn").name() ?? "id";
  const fieldsInput = input.get("fields").required();
  const idInput = fieldsInput.get(idName);
  const declared = readFields(fieldsInput, 0, SCHEMA_LIMITS.fields + (idInput.isPresent ? 1 : 0));
  const fields = declared.filter((field) => field.name !== idName);
  const id = readId(
    idName,
    declared.find((field) => field.name === idName),
    idInput,
  );
  const options = {
    timestamps: input.get("timestamps").boolean() ?? true,
    softDelete: input.get("softDelete").boolean() ?? false,
  };
  const columns = [id, ...fields, ...builtinsOf(options)];
  const entity = compact<Entity>({
    name: name ?? "",
    collection,
    description: input.get("description").text(),
    id,
    fields,
    ...options,
    disabledRoutes: readDisabledRoutes(input.get("generateRoutes")),
    permissions: readPermissions(input.get("permissions")),
    fieldPermissions: readFieldPermissions(
      input.get("fieldPermissions"),
      fields.map((field) => field.name),
    ),
    ownerField: readFieldName(input.get("ownerField"), [id, ...fields]),
    teamField: readFieldName(input.get("teamField"), [id, ...fields]),
    indexes: readIndexes(input.get("indexes"), columns),
    checks: readChecks(input.get("checks"), collection, columns),
    hooks: readHooks(input.get("hooks")),
    migrations: readMigrations(input.get("migrations")),
    ttl: input.get("ttl").integer(1, TEN_YEARS),
    managed: input.get("managed").oneOf(["users"], "managed collection"),
  });
  checkBuiltinNames(entity, input);
  return name === undefined ? undefined : entity;
}
