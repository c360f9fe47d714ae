import { SCHEMA_LIMITS } from "../limits.ts";
import type { Input } from "../read/input.ts";
import type { Warning } from "../read/schema.ts";
import type { Fault } from "../validate/checker.ts";
import { isObject } from "../values.ts";
import { readAttributes } from "./attributes.ts";
import { readConstraints } from "./constraints.ts";
import type { Draft, GeneratedItem } from "./draft.ts";
import { readRelationships } from "./relationships.ts";
import { checkUsersDraft, impliedUsers, USERS } from "./users.ts";

/** Maps the paths of a converted document to the original, so that errors point at what the author wrote. */
class SourcePaths {
  readonly #paths = new Map<string, string>();

  /**
   * Records that the canonical `path` came from `input`. This covers all paths below it that have no entry of their
   * own.
   */
  map(path: string, input: Input): void {
    this.#paths.set(path, input.path);
  }

  /** A path without an entry was copied, and is the same in both documents. */
  trace(fault: Fault): Fault {
    for (const steps = fault.field.split("."); steps.length > 0; steps.pop()) {
      const field = this.#paths.get(steps.join("."));
      if (field !== undefined)
        return { field, code: fault.code, message: field + fault.message.slice(fault.field.length) };
    }
    return fault;
  }
}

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
  origins: SourcePaths;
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

/** The items that the author wrote in canonical form, followed by the generated ones. */
function extend(given: Input, made: GeneratedItem[], path: string, origins: SourcePaths): unknown[] {
  const items = given.list(Number.POSITIVE_INFINITY).map(({ value }) => value);
  for (const { value, input } of made) {
    const itemPath = `${path}.${items.push(value) - 1}`;
    origins.map(itemPath, input);
    for (const key of isObject(input.value) ? RULE_KEYS : []) origins.map(`${itemPath}.${key}`, input.get(key));
  }
  return items;
}

function writeEntity(draft: Draft, path: string, origins: SourcePaths): Record<string, unknown> {
  const { name, input, attributes } = draft;
  origins.map(`${path}.fields`, input.get("attributes"));
  if (!input.get("tableName").isPresent) origins.map(`${path}.tableName`, input.get("name"));
  for (const { name: field, input: source, link } of attributes) {
    const map = (key: string, from: Input): void => origins.map(`${path}.fields.${field}${key}`, from);
    map("", source);
    map(".type", source.get("type"));
    for (const key of [".default", ".autoValue"]) map(key, source.get("defaultValue"));
    for (const key of [".entity", ".onDelete", ".inverse"]) map(key, link ?? source);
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

function entityRules({ name, input }: Draft): GeneratedItem[] {
  return input
    .get("entitySpecificRules")
    .list(SCHEMA_LIMITS.businessRules)
    .filter((rule) => rule.object(RULE_KEYS))
    .map((rule) => ({ value: { ...copy(rule, RULE_KEYS), entities: [name] }, input: rule }));
}

/** Converts an app definition to entity documents. Whatever cannot be converted is reported on `root` and omitted. */
export function convertDefinition(root: Input): Conversion {
  const [origins, warnings]: [SourcePaths, Warning[]] = [new SourcePaths(), []];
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
