/** A record's id. A whole number is read as its digits. */
export type Id = string | number;

/** What a JSON field holds. A whole number too long for a double is a `bigint`. */
export type JsonValue = string | number | bigint | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** What an update takes for a number: `{ $inc: 1 }` adds atomically. */
export type Increment<Step = number> = { $inc: Step };

/**
 * The types of one collection.
 *
 * @example
 * interface Schema {
 *   posts: {
 *     record: Post;
 *     create: NewPost;
 *     update: Partial<NewPost>;
 *     relations: { author: { collection: "users"; many: false } };
 *   };
 * }
 */
export interface CollectionTypes {
  record: object;
  create: object;
  update: object;
  /** Each reference and each reverse relation, as `{ collection, many }`. */
  relations: object;
  /** The name of the id, where it is not `id`. */
  idColumn?: string;
}

/** The constraint on a schema type. It has no index signature, so that an interface satisfies it. */
export type SchemaTypes<S> = { [Name in keyof S]: CollectionTypes };

/** A record of a collection whose types are not known. */
export interface LooseRecord {
  id: string;
  _version: number;
  _expand?: Record<string, unknown>;
  [field: string]: unknown;
}

/** The schema of a client that was given none: any collection, with any fields. */
export type LooseSchema = Record<string, { record: LooseRecord; create: object; update: object; relations: object }>;

export type IsLoose<S> = string extends keyof S ? true : false;

/** Writes an intersection as one object, which reads better in an editor. */
export type Flat<Shape> = { [Key in keyof Shape]: Shape[Key] } & {};

/** A member's type, or `Otherwise` where there is no such member. */
export type Member<Shape, Key, Otherwise = never> = Key extends keyof Shape ? Shape[Key] : Otherwise;

export type CollectionName<S> = keyof S & string;
/** A stored record of a collection: `RecordOf<Schema, "posts">`. */
export type RecordOf<S, C> = Member<Member<S, C>, "record">;
/** What `create` takes. */
export type CreateOf<S, C> = Member<Member<S, C>, "create">;
/** What `update` takes. */
export type UpdateOf<S, C> = Member<Member<S, C>, "update">;
export type FieldName<S, C> = keyof RecordOf<S, C> & string;
export type IdName<S, C> = Member<Member<S, C>, "idColumn", "id">;

type Relations<S, C> = Member<Member<S, C>, "relations">;
export type RelationName<S, C> = keyof Relations<S, C> & string;
export type Target<S, C, Name> = Member<Member<Relations<S, C>, Name>, "collection">;
export type IsMany<S, C, Name> = Member<Member<Relations<S, C>, Name>, "many">;
