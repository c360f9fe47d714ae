import type { FieldTypeName } from "@quarters/schema";

type FieldDocument = FieldTypeName | { type: FieldTypeName; [option: string]: unknown };

interface EntityDocument {
  fields: Record<string, FieldDocument>;
  [option: string]: unknown;
}

type NamedEntity = EntityDocument & { name: string };

/** A tenant config or entity documents, in outline. The server checks the options when the schema is saved. */
export type SchemaDocument =
  | NamedEntity
  | readonly NamedEntity[]
  | {
      entities: readonly NamedEntity[] | { definitions: Record<string, EntityDocument>; validation?: object };
      [option: string]: unknown;
    };

/**
 * Gives a schema back unchanged, with its literal types kept for `InferSchema`.
 *
 * @example
 * const schema = defineSchema({ name: "Note", fields: { title: { type: "text", required: true } } });
 * const app = createClient<InferSchema<typeof schema>>({ baseUrl, clientKey });
 * await app.admin.schema.save(schema);
 */
export function defineSchema<const Document extends SchemaDocument>(document: Document): Document {
  return document;
}
