import type { Selection, SortList } from "./query.ts";
import type { FieldName, Flat, IsLoose, Member, RecordOf } from "./schema.ts";

/** What `select` takes: names of the caller's choice, each for one function of a field. */
export type Aggregations<S, C, Field = FieldName<S, C>> = Record<
  string,
  { sum: Field } | { avg: Field } | { min: Field } | { max: Field } | { count: Field | "*" }
>;

/** The options of `aggregate`. */
export interface AggregateOptions<S, C, Select, Group, Sort> extends Selection<S, C> {
  select: Select;
  groupBy?: readonly Group[];
  sort?: SortList<S, NoInfer<(keyof Select | Group) & string>, Sort>;
  limit?: number;
}

type Computed<S, C, Aggregation> = Aggregation extends { count: string }
  ? number
  : IsLoose<S> extends true
    ? unknown
    : NonNullable<Member<RecordOf<S, C>, Aggregation[keyof Aggregation]>> | null;

/** One row for each group. `truncated` is set when there were more groups than one response holds. */
export interface AggregateResult<S, C, Select, Group> {
  data: Flat<
    { [Name in Group & string]: Member<RecordOf<S, C>, Name> } & {
      -readonly [Name in keyof Select]: Computed<S, C, Select[Name]>;
    }
  >[];
  truncated?: true;
}
