import type { BusinessRule } from "@quarters/schema";
import type { StoredRow } from "../catalog/row.ts";
import type { Context } from "./context.ts";

/** The data members of a function's `ctx`, each as JSON text. */
export interface Members {
  collection?: string;
  event?: string;
  record?: string;
  previous?: string;
  value?: string;
  input?: string;
}

/** Runs a tenant's own code. The store says when; the tenant's object knows how. */
export interface Logic {
  /** A model is set, which can judge rules in prose. */
  readonly hasModel: boolean;
  /** The names of the functions that a module exports. Throws `invalid` when it does not load. */
  exportsOf(source: string): string[];
  /** Calls a function inside the present transaction. Gives its value and `ctx.record` as JSON, or throws `rejected`. */
  call(context: Context, name: string, args: Members): { value: string; record: string | undefined };
  /** Has a function called for a collection's change numbered `seq`, once the present transaction has committed. */
  defer(context: Context, name: string, collection: string, seq: number): void;
  /** Notes something for the admin that changes no outcome. */
  warn(source: string, message: string): void;
}

/** A write that has been made, and has yet to commit. A deleted record stands as both `row` and `before`. */
export interface WriteEvent {
  event: "create" | "update" | "delete" | "restore";
  row: StoredRow;
  before?: StoredRow;
  /** It follows from another write, and the caller did not ask for it. */
  isCascade?: boolean;
}

/** What the write path needs in order to have natural-language rules evaluated. `RuleEvaluation` implements it. */
export interface RuleEvaluator {
  /** Runs a group of writes that commit together, inside their transaction, and throws if the model rejected them. */
  run<Result>(context: Context, work: () => Result): Result;
  /** Records a result that `ctx.db` returned to a function. */
  recordRead(json: string): void;
  /** Records a write that the given rules cover. */
  recordWrite(context: Context, write: WriteEvent, rules: BusinessRule[]): void;
}
