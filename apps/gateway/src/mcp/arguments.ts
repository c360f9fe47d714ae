// What an assistant reads about each argument. The tenant checks the values again, as it does for REST.

import { DEFAULT_PAGE_RECORDS, LIMITS, OPERATION_KINDS } from "@quarters/protocol";
import { idempotencyKeyShape, objectShape } from "@quarters/protocol/shapes";
import { z } from "zod";

export function object(description: string): typeof objectShape {
  return objectShape.meta({ type: "object", additionalProperties: true, description });
}

function names(description: string): z.ZodOptional<z.ZodType<string | string[]>> {
  return z
    .union([z.string(), z.array(z.string())])
    .describe(description)
    .optional();
}

export const collection = z.string().describe("A collection's name, from describe_schema");

/** Listed as text, though a whole number is read as its digits here too. */
export const id = z
  .custom<string | number | bigint>(
    (value) => typeof value === "string" || typeof value === "bigint" || Number.isSafeInteger(value),
    "must be a record's id, as text",
  )
  .meta({ type: "string", description: "The record's id" });

export const version = z
  .int()
  .min(0)
  .describe("The record's _version as last read. The write is refused if the record has changed since")
  .optional();

export const idempotencyKey = idempotencyKeyShape
  .describe("Any unique text. A repeat with the same key within a day gets the first answer, and writes nothing")
  .optional();

export const onConflict = names(
  "Unique fields, or the id. A record that has the same values in them is updated instead",
);

export const deleted = z.enum(["include", "only"]).describe("Soft-deleted records too, or only those").optional();

export const projection = {
  fields: names('The fields to return, such as "title,price". The id always comes'),
  expand: names('Related records to return under _expand, such as "album.artist,reviews"'),
};

export const selection = {
  where: object(
    'A filter, all of whose members must hold. Equality: {"status":"draft","editor":null}. ' +
      'Operators: {"price":{"gte":5,"lt":10}}, with eq, ne, lt, lte, gt, gte, in, nin; contains, startsWith, endsWith ' +
      'for text; has for an array; near ({lat,lng,meters}) for a place. Through a reference or into JSON: {"author.name":"Ada"}. ' +
      'Over related records: {"reviews":{"some":{"stars":5}}}, also every and none. Logic: {"$or":[…]}, $and, $not',
  ).optional(),
  search: z.string().describe("Words that must all occur in the searchable fields").optional(),
  sort: names('Names to order by, with "-" for descending, such as "-price,name"'),
  limit: z.int().min(1).max(LIMITS.pageRecords).describe("The most results to return").optional(),
  deleted,
};

export const paging = {
  limit: selection.limit.describe(`Records in a page, by default ${DEFAULT_PAGE_RECORDS}`),
  cursor: z.string().describe("The previous page's next. Keep the other arguments the same").nullish(),
  offset: z.int().min(0).max(LIMITS.offset).describe("Records to skip, instead of a cursor").optional(),
  count: z.boolean().describe("Also count all the records that match").optional(),
};

const operation = z.strictObject({
  op: z.enum(OPERATION_KINDS),
  collection,
  id: id.optional(),
  data: object("For create and update: the fields' values").optional(),
  query: object("For list, get and aggregate: the other arguments of query, get_record or aggregate").optional(),
  version,
  onConflict,
  idempotencyKey,
});
const { $schema, ...items } = z.toJSONSchema(operation, { io: "input", unrepresentable: "any" });

/** Described but not checked here: in a batch that is not atomic, a malformed operation fails alone. */
export const operations = z
  .array(z.unknown().meta(items))
  .meta({ maxItems: LIMITS.batchOperations, description: "The operations, run in order" });
