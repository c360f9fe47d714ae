import { newStepBudget, type StepBudget } from "@quarters/schema";
import { Access } from "../access/access.ts";
import type { Caller } from "../access/caller.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { ChangeLog } from "../log/change-log.ts";
import type { Database } from "../sql/database.ts";
import type { Logic, RuleEvaluator } from "./logic.ts";

/** The answer to an operation, as JSON text. */
export interface Answer {
  status: number;
  body: string;
  /** The `_version` of the one record in the body. */
  version?: number;
  /** The body with nothing but the id, for a repeat by a caller who cannot be told from others. */
  brief?: string;
}

/** What a request may ask for beside its operations. */
export interface ExecuteOptions {
  /** The filter came from URL parameters, where every value is text until the schema types it. */
  hasTextValues?: boolean;
  /** Runs in each write's transaction, before it, and refuses by throwing. */
  guard?: () => void;
  /** Collects what a model must judge. Without one, no model is set. */
  evaluation?: RuleEvaluator;
  /** The caller holds a transaction for this request alone, which a throw undoes. That spares the store a savepoint. */
  inTransaction?: boolean;
}

/** What one request has used of its limits, its functions' work included. */
export class RequestBudget {
  readonly patterns: StepBudget = newStepBudget();
  hashes = 0;
  /** The caller's own writes that have begun. */
  writes = 0;
}

/** The parts of a tenant that every request works on. */
export interface StoreDeps {
  database: Database;
  catalog: Catalog;
  log: ChangeLog;
  logic: Logic;
}

/** What the operations of one request share. */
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
  /** How many functions deep this runs. The caller's own operations are at 0. */
  depth = 0;
  /** While an atomic batch runs, checks that wait for its end, so that records may point at later ones. */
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

  /** Runs work whole or not at all. The outermost work of a request uses its caller's transaction, where there is one. */
  transaction<Result>(work: () => Result): Result {
    return this.#inTransaction ? this.withoutSharedTransaction(work) : this.database.transaction(work);
  }

  /** Runs work whose writes stand or fall one by one, so that each needs a transaction of its own. */
  withoutSharedTransaction<Result>(work: () => Result): Result {
    this.#inTransaction = false;
    return work();
  }

  /** The context of work that this request does with other rights, such as a function's. */
  as(caller: Caller): Context {
    return Object.assign(new Context(this, caller, {}, this.budget), { depth: this.depth + 1 });
  }
}
