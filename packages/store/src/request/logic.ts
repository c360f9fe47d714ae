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

/** Runs a tenant's functions. The store decides when to call them, and the tenant's object implements how. */
export interface Logic {
  /** Whether a model is configured to evaluate natural-language rules. */
  readonly hasModel: boolean;
  /** The names of the functions that a module exports. Throws `invalid` when it does not load. */
  exportsOf(source: string): string[];
  /** Calls a function in the current transaction. Returns its value and `ctx.record` as JSON, or throws `rejected`. */
  call(context: Context, name: string, args: Members): { value: string; record: string | undefined };
  /** Queues a function call for the change `seq` of a collection, to run after the current transaction commits. */
  defer(context: Context, name: string, collection: string, seq: number): void;
  /** Logs a warning for the admin. It does not affect the outcome. */
  warn(source: string, message: string): void;
}

/**
 * A write that has been applied but not yet committed. For a delete, `row` and `before` are both the deleted record.
 */
export interface WriteEvent {
  event: "create" | "update" | "delete" | "restore";
  row: StoredRow;
  before?: StoredRow;
  /** The write was caused by another write, not requested by the caller. */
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
