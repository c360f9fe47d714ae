// Helpers for building the JSON Schema of a schema file.
import { SCHEMA_LIMITS } from "../limits.ts";
import { type JsonSchema, TEXT } from "./json-schema.ts";

export const NAME: JsonSchema = { ...TEXT, pattern: "^[A-Za-z][A-Za-z0-9_]*$", maxLength: SCHEMA_LIMITS.nameLength };

export function described(description: string, schema: JsonSchema): JsonSchema {
  // In draft 7, the keywords beside a `$ref` are ignored.
  return schema.$ref ? { description, allOf: [schema] } : { description, ...schema };
}

export const text = (description: string): JsonSchema => described(description, TEXT);
export const flag = (description: string): JsonSchema => described(description, { type: "boolean" });
export const definitionRef = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

/** An object that allows no other keys. */
export function strictObject(properties: Record<string, JsonSchema>, required: string[] = []): JsonSchema {
  return { type: "object", properties, required, additionalProperties: false };
}

export function listOf(items: JsonSchema, maxItems: number): JsonSchema {
  return { type: "array", items, maxItems };
}

export function mapOf(values: JsonSchema, maxProperties: number, propertyNames = TEXT): JsonSchema {
  return { type: "object", additionalProperties: values, maxProperties, propertyNames };
}

/** Unlike `anyOf`, this lets an editor report only the errors of the intended form. */
export function when(condition: JsonSchema, met: JsonSchema, otherwise?: JsonSchema): JsonSchema {
  // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword.
  return { if: condition, then: met, ...(otherwise && { else: otherwise }) };
}
