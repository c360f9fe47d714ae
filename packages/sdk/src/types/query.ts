import type { Query } from "@quarters/protocol";
import type { FieldName, Flat, IdName, IsLoose, IsMany, RecordOf, RelationName, Target } from "./schema.ts";
import type { Where } from "./where.ts";

/** Names as a list, or in one string with commas between them. */
export type Names = string | readonly string[];

type Trim<Text> = Text extends ` ${infer Rest}` ? Trim<Rest> : Text extends `${infer Rest} ` ? Trim<Rest> : Text;
type Split<Text, Found = never> = Text extends `${infer Head},${infer Rest}`
  ? Split<Rest, Found | Trim<Head>>
  : Exclude<Found | Trim<Text>, "">;

/** The names as a union; `string` where they are not known until the program runs. */
export type NamesIn<Given> = Given extends readonly string[] ? Given[number] : Split<Given>;

/** Causes a type error whose message shows the unknown name. */
type Reject<Wrong> = [Wrong] extends [never] ? unknown : string extends Wrong ? unknown : { unknownName: Wrong };
type Checked<S, Given, Wrong> = Given & NoInfer<IsLoose<S> extends true ? unknown : Reject<Wrong>>;

type WrongPath<S, C, Path> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends RelationName<S, C>
    ? WrongPath<S, Target<S, C, Head>, Rest>
    : Head
  : Exclude<Path, RelationName<S, C>>;

export type FieldList<S, C, Given> = Checked<S, Given, Exclude<NamesIn<Given>, FieldName<S, C>>>;
export type SortList<S, Known extends string, Given> = Checked<S, Given, Exclude<NamesIn<Given>, Known | `-${Known}`>>;

/** The options for reading one record. */
export interface GetQuery<S, C, Fields = never, Expand = never> extends Pick<Query, "deleted"> {
  fields?: FieldList<S, C, Fields>;
  expand?: Checked<S, Expand, WrongPath<S, C, NamesIn<Expand>>>;
}

/** Which records a query selects. */
export interface Selection<S, C> extends Pick<Query, "search" | "deleted"> {
  where?: Where<S, C>;
}

/** The options of a list query. */
export interface ListQuery<S, C, Fields = never, Expand = never, Sort = never>
  extends GetQuery<S, C, Fields, Expand>,
    Selection<S, C>,
    Pick<Query, "limit" | "cursor" | "offset" | "count"> {
  sort?: SortList<S, FieldName<S, C>, Sort>;
}

/** The options of a live query. */
export type LiveListQuery<S, C, Fields = never, Expand = never, Sort = never> = Omit<
  ListQuery<S, C, Fields, Expand, Sort>,
  "cursor" | "count" | "deleted"
>;

type Picked<S, C, Name> = [Name] extends [never]
  ? RecordOf<S, C>
  : string extends Name
    ? Partial<RecordOf<S, C>> & Pick<RecordOf<S, C>, IdName<S, C> & keyof RecordOf<S, C>>
    : Pick<RecordOf<S, C>, (Name | IdName<S, C>) & keyof RecordOf<S, C>>;

type Head<Path> = Path extends `${infer Name}.${string}` ? Name : Path;
type Below<Path, Name extends string> = Path extends `${Name}.${infer Rest}` ? Rest : never;

type Expansions<S, C, Path> = {
  [Name in Head<Path> & string]: IsMany<S, C, Name> extends true
    ? Expanded<S, Target<S, C, Name>, never, Below<Path, Name>>[]
    : Expanded<S, Target<S, C, Name>, never, Below<Path, Name>> | null;
} & { _truncated?: string[] };

type Expanded<S, C, Name, Path> = [Path] extends [never]
  ? Picked<S, C, Name>
  : Flat<
      Picked<S, C, Name> & { _expand: string extends Path ? Record<string, unknown> : Flat<Expansions<S, C, Path>> }
    >;

/**
 * A record as `fields` and `expand` shape it.
 *
 * @example
 * type Row = Selected<Schema, "posts", "title", "author">;
 */
export type Selected<S, C, Fields = never, Expand = never> =
  IsLoose<S> extends true ? RecordOf<S, C> : Expanded<S, C, NamesIn<Fields>, NamesIn<Expand>>;
