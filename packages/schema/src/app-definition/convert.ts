import { SCHEMA_LIMITS } from "../limits.ts";
import type { Input } from "../read/input.ts";
import type { Warning } from "../read/schema.ts";
import { isObject } from "../values.ts";
import { readAttributes } from "./attributes.ts";
import { readConstraints } from "./constraints.ts";
import type { Draft, Made } from "./draft.ts";
import { Origins } from "./origins.ts";
import { readRelationships } from "./relationships.ts";
import { checkUsersDraft, impliedUsers, USERS } from "./users.ts";

/** These mean what they mean in the canonical format, and are copied into it. */
const COPIED_AT_TOP = ["$schema", "validation", "functions", "routes", "channels", "locks"];
const COPIED_OPTIONS = [
  ...["description", "tableName", "timestamps", "softDelete", "generateRoutes", "hooks", "migrations", "ttl"],
  ...["permissions", "fieldPermissions", "ownerField", "teamField"],
];
const ENTITY_KEYS = ["name", "attributes", "constraints", "entitySpecificRules", "idColumn", "indexes", "checks"];
const RULE_KEYS = ["id", "content", "function", "advisory"];

export interface Conversion {
  canonical: Record<string, unknown>;
  origins: Origins;
  warnings: Warning[];
}

export function isAppDefinition(document: unknown): boolean {
  if (!isObject(document) || !Array.isArray(document.entities)) return false;
  return "relationships" in document || document.entities.some((entity) => isObject(entity) && "attributes" in entity);
}

function copy(input: Input, keys: string[]): Record<string, unknown> {
  return Object.fromEntries(keys.map((key) => [key, input.get(key).value]));
}

function readDraft(input: Input, warnings: Warning[]): Draft | undefined {
  if (!input.object([...ENTITY_KEYS, ...COPIED_OPTIONS])) return undefined;
  const name = input.get("name").required().name();
  const idColumn = input.get("idColumn");
  const idName = idColumn.name() ?? "entity_id";
  const attributes = readAttributes(input.get("attributes").required(), idName, warnings);
  const names = attributes.map((attribute) => attribute.name);
  if (idName !== "entity_id") idColumn.oneOf(names, "attribute");
  const [key, ...moreKeys] = attributes.filter(({ isPrimaryKey }) => isPrimaryKey);
  if (key && moreKeys.length === 0 && !names.includes(idName)) {
    const message = `${input.path} (${name}) gets ${idName} as its id. To make ${key.name} the id, name it in "idColumn"`;
    warnings.push({ code: "key_is_not_id", message });
  }
  const draft = { name: name ?? "", input, idName, attributes, checks: [], indexes: [] };
  if (name === USERS) checkUsersDraft(draft);
  return draft;
}

function mentionsUsers(root: Input, drafts: Draft[]): boolean {
  const items = ({ value }: Input): Record<string, unknown>[] => (Array.isArray(value) ? value.filter(isObject) : []);
  const foreignKey = /references\s+(?:\w+\.)?"?ttyt_user\b/i;
  return (
    items(root.get("relationships")).some((item) => item.fromEntity === USERS || item.toEntity === USERS) ||
    drafts
      .flatMap(({ input }) => items(input.get("constraints")))
      .some(({ generatedSQL: sql }) => typeof sql === "string" && foreignKey.test(sql))
  );
}

/** The items that the author gave in the canonical form, and after them those that were made. */
function extend(given: Input, made: Made[], path: string, origins: Origins): unknown[] {
  const items = given.list(Number.POSITIVE_INFINITY).map(({ value }) => value);
  for (const { value, input } of made) {
    const itemPath = `${path}.${items.push(value) - 1}`;
    origins.note(itemPath, input);
    for (const key of isObject(input.value) ? RULE_KEYS : []) origins.note(`${itemPath}.${key}`, input.get(key));
  }
  return items;
}

function writeEntity(draft: Draft, path: string, origins: Origins): Record<string, unknown> {
  const { name, input, attributes } = draft;
  origins.note(`${path}.fields`, input.get("attributes"));
  if (!input.get("tableName").isPresent) origins.note(`${path}.tableName`, input.get("name"));
  for (const { name: field, input: place, link } of attributes) {
    const note = (key: string, from: Input): void => origins.note(`${path}.fields.${field}${key}`, from);
    note("", place);
    note(".type", place.get("type"));
    for (const key of [".default", ".autoValue"]) note(key, place.get("defaultValue"));
    for (const key of [".entity", ".onDelete", ".inverse"]) note(key, link ?? place);
  }
  const hasOwnTimestamps = attributes.some((attribute) => /^(cre|upd)ated_at$/i.test(attribute.name));
  const options = copy(input, COPIED_OPTIONS);
  return {
    ...options,
    name,
    idColumn: draft.idName,
    fields: Object.fromEntries(attributes.map((attribute) => [attribute.name, attribute.field])),
    timestamps: options.timestamps ?? (hasOwnTimestamps ? false : undefined),
    indexes: extend(input.get("indexes"), draft.indexes, `${path}.indexes`, origins),
    checks: extend(input.get("checks"), draft.checks, `${path}.checks`, origins),
    managed: name === USERS ? "users" : undefined,
  };
}

function entityRules({ name, input }: Draft): Made[] {
  return input
    .get("entitySpecificRules")
    .list(SCHEMA_LIMITS.businessRules)
    .filter((rule) => rule.object(RULE_KEYS))
    .map((rule) => ({ value: { ...copy(rule, RULE_KEYS), entities: [name] }, input: rule }));
}

/** Writes an app definition as entity documents. What cannot be written is a fault of `root`, and is left out. */
export function convertDefinition(root: Input): Conversion {
  const [origins, warnings]: [Origins, Warning[]] = [new Origins(), []];
  root.object(["entities", "relationships", "businessRules", ...COPIED_AT_TOP]);
  const items = root.get("entities").list(SCHEMA_LIMITS.entities);
  const drafts = items.flatMap((item) => readDraft(item, warnings) ?? []);
  if (!drafts.some(({ name }) => name === USERS) && mentionsUsers(root, drafts)) {
    drafts.push(readDraft(impliedUsers(items.length), warnings) as Draft);
  }
  const named = drafts.filter(({ name }) => name !== "");
  for (const draft of drafts) if (draft.name !== USERS) readConstraints(draft, named);
  readRelationships(root.get("relationships"), named);

  // An entity that could not be read leaves a gap, which the reader skips, so that the others keep their paths.
  const entities: unknown[] = [];
  for (const draft of named) {
    const { path } = draft.input;
    entities[Number(path.split(".")[1])] = writeEntity(draft, path, origins);
  }
  const businessRules = extend(root.get("businessRules"), named.flatMap(entityRules), "businessRules", origins);
  return { canonical: { ...copy(root, COPIED_AT_TOP), entities, businessRules }, origins, warnings };
}
