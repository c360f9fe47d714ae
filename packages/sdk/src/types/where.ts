import type { CreateOf, FieldName, IsLoose, Member, RecordOf, RelationName, Target } from "./schema.ts";

type Equality<Value> = {
  eq?: Value | null;
  ne?: Value | null;
  in?: readonly (Value | null)[];
  nin?: readonly (Value | null)[];
};
type Order<Value> = { lt?: Value; lte?: Value; gt?: Value; gte?: Value };
type TextTests = { contains?: string; startsWith?: string; endsWith?: string };
type Quantifiers<Filter> = { some?: Filter; every?: Filter; none?: Filter };
type Near = { near?: { lat: number; lng: number; meters: number } };
type Logic<Filter> = { $and?: readonly Filter[]; $or?: readonly Filter[]; $not?: Filter };

/** True for a value whose structure the schema does not describe. */
type IsFreeForm<Value> = Value extends object ? (string extends keyof Value ? true : never) : never;

/** The operators of a value, by its type. `Given` is what is accepted as an operand, such as a Date for a timestamp. */
type Operators<Value, Given> = [Value] extends [readonly (infer Item)[]]
  ? Equality<never> & { has?: true extends IsFreeForm<Item> ? unknown : Item } & Quantifiers<ItemFilter<Item>>
  : [Value] extends [object]
    ? Equality<never> & ([Value] extends [{ lat: number; lng: number }] ? Near : unknown)
    : [Value] extends [boolean]
      ? Equality<Given>
      : Equality<Given> &
          Order<Given> &
          ([Value] extends [string] ? (bigint extends Given ? unknown : TextTests) : unknown);

type ItemFilter<Item> = [Item] extends [object] ? object : Condition<NonNullable<Item>>;

/** A value to equal, or operators. */
type Condition<Value, Given = Value, Extra = unknown> =
  true extends IsFreeForm<Value>
    ? unknown
    : null | ([Value] extends [object] ? never : Given) | (Operators<Value, Given> & Extra);

/** The paths into a field, each as a pair of its name and its condition. */
type NestedPaths<Path extends string, Value> =
  true extends IsFreeForm<Value>
    ? [`${Path}.${string}`, unknown]
    : Value extends readonly unknown[]
      ? [`${Path}.${number}` | `${Path}.${number}.${string}`, unknown]
      : Value extends object
        ? {
            [Key in keyof Value & string]-?:
              | [`${Path}.${Key}`, Condition<NonNullable<Value[Key]>>]
              | NestedPaths<`${Path}.${Key}`, NonNullable<Value[Key]>>;
          }[keyof Value & string]
        : never;

type ValueOf<S, C, Name> = NonNullable<Member<RecordOf<S, C>, Name>>;
type GivenFor<S, C, Name> =
  | ValueOf<S, C, Name>
  | NonNullable<Member<CreateOf<S, C>, Name>>
  | (Name extends "created_at" | "updated_at" | "deleted_at" ? Date : never);

type OwnPaths<S, C, Prefix extends string, Name = FieldName<S, C> | RelationName<S, C>> = Name extends string
  ? Name extends RelationName<S, C>
    ? [`${Prefix}${Name}`, RelationCondition<S, C, Name>]
    :
        | [`${Prefix}${Name}`, Condition<ValueOf<S, C, Name>, GivenFor<S, C, Name>>]
        | NestedPaths<`${Prefix}${Name}`, ValueOf<S, C, Name>>
  : never;

// An interface is resolved lazily, which allows circular relations.
interface Related<S, C> {
  some?: Where<S, C>;
  every?: Where<S, C>;
  none?: Where<S, C>;
}

type RelationCondition<S, C, Name> =
  Name extends FieldName<S, C>
    ? ValueOf<S, C, Name> extends readonly unknown[]
      ? null | (Equality<never> & { has?: string | number } & Related<S, Target<S, C, Name>>)
      : Condition<string, string | number, Related<S, Target<S, C, Name>>>
    : Related<S, Target<S, C, Name>>;

/** The number of paths multiplies with each relation, so those through a third relation are accepted unchecked. */
type RelatedPaths<S, C, Prefix extends string, Hops extends 0[], Name = RelationName<S, C>> = Name extends string
  ? Hops["length"] extends 2
    ? [`${Prefix}${Name}.${string}`, unknown]
    :
        | OwnPaths<S, Target<S, C, Name>, `${Prefix}${Name}.`>
        | RelatedPaths<S, Target<S, C, Name>, `${Prefix}${Name}.`, [...Hops, 0]>
  : never;

type Conditions<Paths> = { [Path in Paths as Member<Path, "0"> & string]?: Member<Path, "1"> };

interface Combined<S, C> extends Logic<Where<S, C>> {}

/**
 * A filter on a collection.
 *
 * @example
 * const recent: Where<Schema, "posts"> = { "author.name": "Ada", views: { gte: 100 } };
 */
export type Where<S, C> =
  IsLoose<S> extends true
    ? Record<string, unknown>
    : Conditions<OwnPaths<S, C, ""> | RelatedPaths<S, C, "", []>> & Combined<S, C>;
