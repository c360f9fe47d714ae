import type { Page, Problem } from "@quarters/protocol";
import type { AggregateOptions, AggregateResult, Aggregations } from "./aggregate.ts";
import type { GetQuery, ListQuery, Names, Selected } from "./query.ts";
import type { CollectionName, CreateOf, FieldName, Id, IsLoose, Member, RecordOf, UpdateOf } from "./schema.ts";
import type { Where } from "./where.ts";

type Write = { version?: number; idempotencyKey?: string };

/** One step of a batch. */
export type BatchOperation<S, C = CollectionName<S>> = C extends string
  ? { collection: C } & (
      | ({ op: "create"; id?: Id; data: CreateOf<S, C>; onConflict?: Names } & Write)
      | ({ op: "update"; id: Id; data: UpdateOf<S, C> } & Write)
      | ({ op: "delete" | "restore"; id: Id } & Write)
      | { op: "get"; id: Id; query?: GetQuery<S, C, Names, Names> }
      | { op: "list"; query?: ListQuery<S, C, Names, Names, Names> }
      | { op: "aggregate"; query: AggregateOptions<S, C, Aggregations<S, C>, FieldName<S, C>, Names> }
    )
  : never;

type NoOthers<Given, Known> = { [Key in Exclude<keyof Given, Known>]: never };

type KnownNames<S, Step, C = Member<Step, "collection">> = (Step extends { data: infer Data }
  ? { data: NoOthers<Data, keyof CreateOf<S, C> | FieldName<S, C>> }
  : unknown) &
  (Step extends { query: { where: infer Filter } }
    ? { query: { where: NoOthers<Filter, keyof Where<S, C>> } }
    : unknown);

/** TypeScript lets an inferred argument have members beyond its constraint, so misspelled ones are rejected here. */
export type CheckedBatch<S, Steps> = Steps &
  NoInfer<IsLoose<S> extends true ? unknown : { [At in keyof Steps]: Steps[At] & KnownNames<S, Steps[At]> }>;

type Body<S, Step, C = Member<Step, "collection">, Query = Member<Step, "query", object>> = Member<
  {
    create: RecordOf<S, C>;
    update: RecordOf<S, C>;
    restore: RecordOf<S, C>;
    delete: { success: true };
    get: Selected<S, C, Member<Query, "fields">, Member<Query, "expand">>;
    list: Page<Selected<S, C, Member<Query, "fields">, Member<Query, "expand">>>;
    aggregate: AggregateResult<S, C, Member<Query, "select">, Member<Member<Query, "groupBy">, number>>;
  },
  Member<Step, "op">
>;

type Outcome<S, Step, Atomic> = Step extends unknown
  ? { status: number; body: Body<S, Step> | (Atomic extends false ? Problem : never) }
  : never;

/** One result for each operation, in order. Only a batch that is not atomic has problems among them. */
export interface BatchResult<S, Steps, Atomic> {
  results: { -readonly [At in keyof Steps]: Outcome<S, Steps[At], Atomic> };
}
