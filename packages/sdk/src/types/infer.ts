import type { IsHashed, Members, RequiredNames, TypeName, Value } from "./infer-field.ts";
import type { Flat, Id, Increment, Member } from "./schema.ts";

type IsUpper<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;
type IsLower<Letter extends string> = Letter extends Uppercase<Letter> ? false : true;

/** A capital starts a word after a small letter or digit, and where it ends a run of capitals: `HTTPLog`. */
type Gap<Before extends string, Letter extends string, Rest> = Before extends "" | "_"
  ? ""
  : IsUpper<Letter> extends false
    ? ""
    : IsUpper<Before> extends false
      ? "_"
      : Rest extends `${infer Next}${string}`
        ? IsLower<Next> extends true
          ? "_"
          : ""
        : "";

type SnakeCase<Text, Before extends string = "", Done extends string = ""> = Text extends `${infer Letter}${infer Rest}`
  ? SnakeCase<Rest, Letter, `${Done}${Gap<Before, Letter, Rest>}${Lowercase<Letter>}`>
  : Done;

type Keyed<Definitions> = {
  [Key in keyof Definitions]: Definitions[Key] & { name: Member<Definitions[Key], "name", Key> };
}[keyof Definitions];

/** The entities of a document in any format, as a union. */
type Entities<Document> = Document extends readonly (infer Entity)[]
  ? Entity
  : Document extends { entities: { definitions: infer Definitions } }
    ? Keyed<Definitions>
    : Document extends { entities: readonly (infer Entity)[] }
      ? Entity
      : Document;

type CollectionOf<Entity> = Entity extends { tableName: infer Name extends string }
  ? Name
  : SnakeCase<Member<Entity, "name">>;
type IdColumn<Entity> = Member<Entity, "idColumn", "id"> & string;
type FieldsOf<Entity> = Omit<Member<Entity, "fields">, IdColumn<Entity>>;

type Builtins<Entity> = Record<IdColumn<Entity>, string> & {
  _version: number;
  _owner: string | null;
} & (Entity extends { timestamps: false } ? unknown : { created_at: string; updated_at: string }) &
  (Entity extends { softDelete: true } ? { deleted: boolean; deleted_at: string | null } : unknown);

type Readable<Fields> = {
  [Name in keyof Fields as IsHashed<Name, Fields[Name]> extends true ? never : Name]: Fields[Name];
};

/** Fields that some callers may not read, and so may not get. */
type RestrictedFields<Rules> = {
  [Name in keyof Rules]: Rules[Name] extends { read: unknown } ? Name : never;
}[keyof Rules];

/** Fields that the server fills in. */
type ServerFilled<Entity> =
  Member<Entity, "ownerField"> | (Entity extends { hooks: { beforeCreate: "generateSlug" } } ? "slug" : never);

type Change<Field> =
  | Value<Field, "in">
  | (TypeName<Field> extends "integer" | "decimal" ? Increment : never)
  | (TypeName<Field> extends "bigint" ? Increment<string | number | bigint> : never)
  | (TypeName<Field> extends "object" ? { $set: Value<Field, "in"> } : never);

/** Every reference field of the schema. A field names its target by the entity's name or its collection's. */
type Links<All, Entity = All> = Entity extends { fields: infer Fields }
  ? {
      [Name in keyof Fields & string]: Fields[Name] extends { entity: infer Named }
        ? {
            from: CollectionOf<Entity>;
            to: Extract<All, { name: Named }> extends infer Found
              ? [Found] extends [never]
                ? Named
                : CollectionOf<Found>
              : never;
            name: Name;
            many: TypeName<Fields[Name]> extends "references" ? true : false;
            back: `${CollectionOf<Entity>}_via_${Name}` | Member<Fields[Name], "inverse">;
          }
        : never;
    }[keyof Fields & string]
  : never;

type Relations<Link, Collection> = Flat<
  {
    [Out in Extract<Link, { from: Collection }> as Member<Out, "name"> & string]: {
      collection: Member<Out, "to">;
      many: Member<Out, "many">;
    };
  } & {
    [In in Extract<Link, { to: Collection }> as Member<In, "back"> & string]: {
      collection: Member<In, "from">;
      many: true;
    };
  }
>;

type Types<Entity, Link, Fields = FieldsOf<Entity>> = {
  record: Flat<
    Builtins<Entity> &
      Members<
        Readable<Fields>,
        Exclude<keyof Fields, RestrictedFields<Member<Entity, "fieldPermissions", object>>>,
        "out"
      >
  >;
  create: Flat<
    Partial<Record<IdColumn<Entity>, Id>> & Members<Fields, Exclude<RequiredNames<Fields>, ServerFilled<Entity>>, "in">
  >;
  update: { -readonly [Name in keyof Fields]?: Change<Fields[Name]> };
  relations: Relations<Link, CollectionOf<Entity>>;
  idColumn: IdColumn<Entity>;
};

/**
 * The types of every collection of a schema literal, for `createClient`.
 *
 * @example
 * const app = createClient<InferSchema<typeof schema>>({ baseUrl, clientKey });
 */
export type InferSchema<Document> = {
  [Entity in Entities<Document> as CollectionOf<Entity>]: Types<Entity, Links<Entities<Document>>>;
};
