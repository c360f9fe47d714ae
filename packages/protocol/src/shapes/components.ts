// Output shapes that the routes of several features share.
import { z } from "zod";
import type { FieldError, Problem } from "../problem.ts";
import type { AuthSession } from "../routes/accounts.ts";
import type { ArchiveInfo } from "../routes/audit.ts";
import type { AccessToken, User } from "../routes/identity.ts";
import type { KeyKind } from "../routes/keys.ts";
import type { JsonSchema } from "../routes/route.ts";
import type { SchemaChange, SchemaWarning } from "../routes/schema.ts";
import { jsonSchemaOf } from "./json-schema.ts";
import { aggregateShape, operationShape, queryShape } from "./operations.ts";

export function userShape(): z.ZodObject<{ [Key in keyof User]: z.ZodType<User[Key]> }> {
  const [text, nullable] = [z.string(), z.string().nullable()];
  return z.object({ uid: text, email: nullable, role: nullable, teams: z.array(text), tenant_id: text });
}

export function accessTokenShape(): z.ZodObject<{ [Key in keyof AccessToken]: z.ZodType<AccessToken[Key]> }> {
  return z.object({ access_token: z.string(), token_type: z.literal("Bearer"), expires_in: z.int() });
}

export function keyPairShape(): z.ZodType<Record<KeyKind, string>> {
  return z.object({ secret: z.string(), publishable: z.string() });
}

export function fieldErrorShape(): z.ZodObject<{ [Key in keyof FieldError]: z.ZodString }> {
  return z.object({ field: z.string(), code: z.string(), message: z.string() });
}

export function archiveShape(): z.ZodType<ArchiveInfo> {
  return z.object({ name: z.string(), from: z.string(), to: z.string(), bytes: z.int() });
}

export function schemaChangeShape(): z.ZodType<SchemaChange> {
  return z.object({
    type: z.string(),
    entity: z.string().optional(),
    field: z.string().optional(),
    description: z.string(),
    dataLoss: z.int().optional(),
  });
}

export function schemaWarningShape(): z.ZodType<SchemaWarning> {
  return z.object({ code: z.string(), message: z.string() });
}

/**
 * The named schemas of every OpenAPI document. An entity's types give way to these names, so a new one would rename
 * types in the clients that users have generated.
 *
 * @example
 * const { Problem } = describeComponents();
 */
export function describeComponents(): Record<string, JsonSchema> {
  const problem: z.ZodType<Problem> = z.object({
    status: z.int(),
    code: z.string(),
    title: z.string(),
    detail: z.string(),
    errors: z.array(fieldErrorShape()).optional(),
    index: z.int().optional(),
    retryAfter: z.number().optional(),
  });
  const session: z.ZodType<AuthSession> = accessTokenShape().extend({
    refresh_token: z.string(),
    user: userShape().extend({ display_name: z.string().nullable(), email_verified: z.boolean() }),
  });
  return {
    Problem: jsonSchemaOf(problem),
    Success: jsonSchemaOf(z.object({ success: z.boolean() })),
    Query: jsonSchemaOf(queryShape),
    AggregateQuery: jsonSchemaOf(aggregateShape),
    Operation: jsonSchemaOf(operationShape),
    AuthSession: jsonSchemaOf(session),
  };
}
