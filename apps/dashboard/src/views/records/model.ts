import type { CollectionSchema, ListedField, LooseRecord } from "@quarters/sdk";

export type Field = Omit<Extract<ListedField, { source: "entity" | "route" }>, "source">;

/** A record's id is under its collection's `idColumn`, which need not be `id`. */
export type Row = LooseRecord;

const BUILT_IN_TYPES: Record<string, Field["type"]> = {
  _version: "integer",
  created_at: "timestamp",
  updated_at: "timestamp",
  deleted: "boolean",
  deleted_at: "timestamp",
};

/** The types whose values may be any text, including the empty string. */
export const isFreeText = ({ type }: Field): boolean => ["text", "string", "varchar"].includes(type);
export const isText = (field: Field): boolean => isFreeText(field) || ["email", "url", "phone"].includes(field.type);
export const isNumber = ({ type }: Field): boolean => ["integer", "bigint", "decimal"].includes(type);
export const isInstant = ({ type }: Field): boolean => type === "timestamp" || type === "datetime";
export const isScalar = ({ type }: Field): boolean =>
  !["json", "jsonb", "array", "object", "geolocation", "references", "file"].includes(type);

export function ownFields({ fields }: CollectionSchema): Field[] {
  return fields.filter((field) => field.source === "entity") as Field[];
}

export function hasSoftDelete({ fields }: CollectionSchema): boolean {
  return fields.some(({ name, source }) => source === "builtin" && name === "deleted_at");
}

/** The readable columns of a record: its own fields, and then the built-in ones. */
export function columnsOf(schema: CollectionSchema, showsDeleted = false): Field[] {
  const hidden = ["_version", "deleted", showsDeleted ? "" : "deleted_at"];
  const builtins = schema.fields
    .filter(({ name, source }) => source === "builtin" && !hidden.includes(name))
    .map(({ name }): Field => ({ name, type: BUILT_IN_TYPES[name] ?? "text" }));
  return [...ownFields(schema).filter(({ hashed }) => !hashed), ...builtins];
}

export function idOf(schema: CollectionSchema, row: Row): string {
  return String(row[schema.idColumn]);
}

/** A display name for a record. */
export function labelOf(schema: CollectionSchema, row: Row): string {
  const texts = ownFields(schema).filter((field) => isText(field) && row[field.name]);
  const best = texts.find(({ name }) => /^(display_?)?(name|title|label)$/i.test(name)) ?? texts[0];
  return best ? String(row[best.name]).slice(0, 120) : idOf(schema, row);
}

/** A search query that uses the full-text index, or filters on the text fields if the collection has none. */
export function searchFor(
  schema: CollectionSchema,
  words: string,
): { search?: string; where?: Record<string, unknown> } {
  const [text, fields] = [words.trim(), ownFields(schema)];
  if (!text) return {};
  if (fields.some(({ searchable }) => searchable)) return { search: text };
  const tests = fields
    .filter((field) => isText(field) && !field.hashed)
    .map(({ name }) => ({ [name]: { contains: text } }));
  return { where: { $or: [{ [schema.idColumn]: { startsWith: text } }, ...tests] } };
}
