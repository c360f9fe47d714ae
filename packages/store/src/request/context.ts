import { newStepBudget, type StepBudget } from "@quarters/schema";
import { Access } from "../access/access.ts";
import type { Caller } from "../access/caller.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { ChangeLog } from "../log/change-log.ts";
import type { Database } from "../sql/database.ts";
import type { Logic, RuleEvaluator } from "./logic.ts";

/** The result of an operation, with its body as JSON text. */
export interface Answer {
  status: number;
  body: string;
  /** The `_version` of the one record in the body. */
  version?: number;
  /** The body reduced to the id. An idempotent retry by an anonymous caller gets this, since it could be anyone. */
  brief?: string;
}

/** Options that apply to all the operations of a request. */
export interface ExecuteOptions {
  /** The filter came from URL parameters, so every value is text that must be parsed according to the schema. */
  hasTextValues?: boolean;
  /** Runs before each write, inside its transaction. Throws to reject the write. */
  guard?: () => void;
  /** Collects the writes that a model must check. Undefined when no model is configured. */
  evaluation?: RuleEvaluator;
  /** The caller holds a transaction for this request alone, which a throw rolls back. This saves a savepoint. */
  inTransaction?: boolean;
}

/** How much of its limits one request has used, including the work of its functions. */
export class RequestBudget {
  readonly patterns: StepBudget = newStepBudget();
  hashes = 0;
  /** The number of writes that the caller has started directly, not through functions. */
  writes = 0;
}

/** The per-tenant dependencies of every request. */
export interface StoreDeps {
  database: Database;
  catalog: Catalog;
  log: ChangeLog;
  logic: Logic;
}

/** The state shared by the operations of one request. */
export class Context implements StoreDeps, ExecuteOptions {
  readonly database: Database;
  readonly catalog: Catalog;
  readonly log: ChangeLog;
  readonly logic: Logic;
  readonly caller: Caller;
  readonly access: Access;
  readonly budget: RequestBudget;
  readonly hasTextValues: boolean;
  readonly guard: ExecuteOptions["guard"];
  readonly evaluation: RuleEvaluator | undefined;
  /** The nesting depth of function calls. The caller's own operations are at 0. */
  depth = 0;
  /** During an atomic batch, the checks deferred to its end, so that a record can reference one created later. */
  deferred: (() => void)[] | undefined;
  #inTransaction: boolean;

  constructor(
    { database, catalog, log, logic }: StoreDeps,
    caller: Caller,
    options: ExecuteOptions = {},
    budget = new RequestBudget(),
  ) {
    this.database = database;
    this.catalog = catalog;
    this.log = log;
    this.logic = logic;
    this.caller = caller;
    this.access = new Access(database, catalog, caller);
    this.budget = budget;
    this.hasTextValues = options.hasTextValues ?? false;
    this.guard = options.guard;
    this.evaluation = options.evaluation;
    this.#inTransaction = options.inTransaction ?? false;
  }

  /** Runs `work` atomically. The outermost work of a request reuses the caller's transaction, if there is one. */
  transaction<Result>(work: () => Result): Result {
    return this.#inTransaction ? this.withoutSharedTransaction(work) : this.database.transaction(work);
  }

  /** Runs `work` whose writes succeed or fail independently, so that each needs its own transaction. */
  withoutSharedTransaction<Result>(work: () => Result): Result {
    this.#inTransaction = false;
    return work();
  }

  /** A nested context for work that this request does as another caller, such as a function's work. */
  as(caller: Caller): Context {
    return Object.assign(new Context(this, caller, {}, this.budget), { depth: this.depth + 1 });
  }
}
