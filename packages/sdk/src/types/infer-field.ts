import type { StoredFile } from "@quarters/protocol";
import type { Flat, Id, JsonValue, Member } from "./schema.ts";

/** A field's option, on the field or under its `validation`. */
export type Option<Field, Name> = Member<Field, Name, Member<Member<Field, "validation">, Name>>;

/** A field may be written as its type alone. */
export type TypeName<Field> = Field extends string ? Field : Member<Field, "type">;

export type IsRequired<Field> = true extends Option<Field, "required"> ? true : false;

type HasDefault<Field> = Field extends { default: unknown } | { autoValue: string } ? true : false;

/** The names of the fields that a new record must have. */
export type RequiredNames<Fields> = {
  [Name in keyof Fields]: [IsRequired<Fields[Name]>, HasDefault<Fields[Name]>] extends [true, false] ? Name : never;
}[keyof Fields];

/** Whether a value is read from a record or given in a write. */
type Direction = "out" | "in";

type Plain = {
  integer: number;
  decimal: number;
  boolean: boolean;
  geolocation: { lat: number; lng: number };
};

interface ByType {
  out: Plain & { json: JsonValue; jsonb: JsonValue; references: string[]; file: StoredFile };
  in: Plain & {
    json: unknown;
    jsonb: unknown;
    bigint: string | number | bigint;
    timestamp: string | Date;
    datetime: string | Date;
    reference: Id;
    references: readonly Id[];
    file: string | StoredFile;
  };
}

type EnumValues<Field> = Member<Option<Field, "enum"> | Option<Field, "values">, number>;

type List<Item, W> = W extends "out" ? Item[] : readonly Item[];

type NonNullValue<Field, W extends Direction> =
  TypeName<Field> extends "array"
    ? List<Field extends { items: infer Item } ? NonNullValue<Item, W> : ByType[W]["json"], W>
    : TypeName<Field> extends "object"
      ? Field extends { fields: infer Fields }
        ? Members<Fields, RequiredNames<Fields>, W>
        : W extends "out"
          ? Record<string, JsonValue>
          : object
      : [EnumValues<Field>] extends [never]
        ? Member<ByType[W], TypeName<Field>, string>
        : TypeName<Field> extends "bigint"
          ? Member<ByType[W], "bigint", string>
          : EnumValues<Field>;

/** The type of a field's value. */
export type Value<Field, W extends Direction> =
  IsRequired<Field> extends true ? NonNullable<NonNullValue<Field, W>> : NonNullValue<Field, W> | null;

/** An object of fields, of which those in `Always` are required. */
export type Members<Fields, Always, W extends Direction> = Flat<
  { -readonly [Name in keyof Fields as Name & Always]: Value<Fields[Name], W> } & {
    -readonly [Name in keyof Fields as Exclude<Name, Always>]?: Value<Fields[Name], W>;
  }
>;

/** True for a field that is stored as a hash, and so is in no record. */
export type IsHashed<Name, Field> = Field extends { hashed: infer Flag }
  ? Flag
  : TypeName<Field> extends "text" | "string" | "varchar"
    ? "password" extends Option<Field, "preset"> | Lowercase<Name & string>
      ? true
      : false
    : false;
