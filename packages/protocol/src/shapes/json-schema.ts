import { z } from "zod";
import type { JsonSchema } from "../routes/route.ts";
import { objectShape } from "./operations.ts";

/** A shape as JSON Schema. It describes the input, which also leaves an output's objects open to later members. */
export function jsonSchemaOf(shape: z.ZodType): JsonSchema {
  const { $schema: _draft, ...schema } = z.toJSONSchema(shape, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      if (zodSchema === objectShape) Object.assign(jsonSchema, { type: "object", additionalProperties: true });
      if (zodSchema._zod.def.type === "bigint") jsonSchema.type = "integer";
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      // Client generators take a member with a default to be required.
      if ("default" in jsonSchema) jsonSchema.description ??= `${jsonSchema.default} by default`;
      delete jsonSchema.default;
    },
  });
  return schema;
}

/** Stands for a schema under the OpenAPI document's `components`. */
export function component<Value>(name: string): z.ZodType<Value, Value> {
  return z.custom<Value>().meta({ $ref: `#/components/schemas/${name}` });
}
