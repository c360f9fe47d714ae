// The words in which the schema of a schema file is written.
import { SCHEMA_LIMITS } from "../limits.ts";
import { type JsonSchema, TEXT } from "./json-schema.ts";

export const NAME: JsonSchema = { ...TEXT, pattern: "^[A-Za-z][A-Za-z0-9_]*$", maxLength: SCHEMA_LIMITS.nameLength };

export function about(description: string, schema: JsonSchema): JsonSchema {
  // In draft 7, the keywords beside a `$ref` are ignored.
  return schema.$ref ? { description, allOf: [schema] } : { description, ...schema };
}

export const text = (description: string): JsonSchema => about(description, TEXT);
export const flag = (description: string): JsonSchema => about(description, { type: "boolean" });
export const defined = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

/** An object in which any other key is a fault. */
export function closed(properties: Record<string, JsonSchema>, required: string[] = []): JsonSchema {
  return { type: "object", properties, required, additionalProperties: false };
}

export function listOf(items: JsonSchema, maxItems: number): JsonSchema {
  return { type: "array", items, maxItems };
}

export function mapOf(values: JsonSchema, maxProperties: number, propertyNames = TEXT): JsonSchema {
  return { type: "object", additionalProperties: values, maxProperties, propertyNames };
}

/** Unlike `anyOf`, it lets an editor report the faults of the form that was meant, and no others. */
export function when(condition: JsonSchema, met: JsonSchema, otherwise?: JsonSchema): JsonSchema {
  // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword.
  return { if: condition, then: met, ...(otherwise && { else: otherwise }) };
}
