import { convertDefinition, isAppDefinition } from "../app-definition/convert.ts";
import { enforceUsersContract } from "../app-definition/users.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import { DEFAULT_VALIDATION, type Schema, type ValidationSettings } from "../model.ts";
import type { Fault } from "../validate/checker.ts";
import { compact, isObject } from "../values.ts";
import { readEntity } from "./entity.ts";
import { checkDistinct, Input } from "./input.ts";
import { readBusinessRules, readNamePatterns, readRoutes } from "./logic.ts";
import { type EntityWithInput, resolveReferences } from "./references.ts";

const TOP_KEYS = ["$schema", "entities", "validation", "functions", "routes", "businessRules", "channels", "locks"];

/** Something in a valid schema that may not do what its author expects. */
export interface Warning {
  code: string;
  message: string;
}

/** A schema, or all of the document's validation errors. */
export type ReadResult =
  | { schema: Schema; warnings: Warning[]; faults?: undefined }
  | { schema?: undefined; warnings?: undefined; faults: Fault[] };

function readValidation(input: Input): ValidationSettings {
  input.object(Object.keys(DEFAULT_VALIDATION));
  const read = (key: keyof ValidationSettings): boolean => input.get(key).boolean() ?? DEFAULT_VALIDATION[key];
  return { enabled: read("enabled"), strictMode: read("strictMode"), sanitize: read("sanitize") };
}

/** Finds the entities, wherever the document's format keeps them, each with its key if it has one. */
function findEntities(root: Input): [key: string | undefined, input: Input][] {
  const unkeyed = (list: Input): [undefined, Input][] =>
    list.list(SCHEMA_LIMITS.entities).map((item) => [undefined, item]);
  if (Array.isArray(root.value)) return unkeyed(root);
  if (isSingleEntity(root.value)) {
    const { $schema: _forEditors, ...entity } = root.value;
    return [[undefined, root.withValue(entity)]];
  }
  if (!root.required().object(TOP_KEYS)) return [];
  const entities = root.get("entities").required();
  if (Array.isArray(entities.value)) return unkeyed(entities);
  if (!entities.object(["definitions", "validation"])) return [];
  return entities.get("definitions").required().entries(SCHEMA_LIMITS.entities);
}

function isSingleEntity(document: unknown): document is Record<string, unknown> {
  return isObject(document) && !("entities" in document) && ("name" in document || "fields" in document);
}

function readCanonical(document: unknown): ReadResult {
  const root = new Input(document);
  const parsed = findEntities(root).flatMap(([key, input]): EntityWithInput[] => {
    const entity = input.isPresent || key !== undefined ? readEntity(input, key) : undefined;
    if (entity?.managed) enforceUsersContract(entity, input);
    return entity ? [{ entity, input }] : [];
  });
  checkDistinct(
    parsed.map(({ entity, input }) => [entity.name, input.get("name")]),
    "entity name",
  );
  checkDistinct(
    parsed.map(({ entity, input }) => [entity.collection, input.get("tableName")]),
    "collection name",
  );
  resolveReferences(parsed);

  const entities = parsed.map(({ entity }) => entity);
  const top = isSingleEntity(document) ? root.withValue(undefined) : root;
  const nested = top.get("entities").get("validation");
  if (nested.isPresent && top.get("validation").isPresent)
    nested.fault("duplicate", "is also given at the top. Keep one");
  const schema = compact<Schema>({
    entities,
    validation: readValidation(nested.isPresent ? nested : top.get("validation")),
    businessRules: readBusinessRules(top.get("businessRules"), entities),
    functions: top.get("functions").text(SCHEMA_LIMITS.functionsLength),
    routes: readRoutes(top.get("routes"), entities),
    channels: readNamePatterns(top.get("channels")),
    locks: readNamePatterns(top.get("locks")),
  });
  return root.faults.length > 0 ? { faults: root.faults } : { schema, warnings: [] };
}

/**
 * Reads a schema document, in any of its formats, into the model.
 *
 * @example
 * const { schema, faults } = readSchema({ name: "Note", fields: { title: { type: "text" } } });
 */
export function readSchema(document: unknown): ReadResult {
  if (!isAppDefinition(document)) return readCanonical(document);
  const root = new Input(document);
  const { canonical, origins, warnings } = convertDefinition(root);
  const { schema, faults = [] } = readCanonical(canonical);
  if (schema && root.faults.length === 0) return { schema, warnings };
  return { faults: [...root.faults, ...faults.map((fault) => origins.trace(fault))].slice(0, SCHEMA_LIMITS.faults) };
}
