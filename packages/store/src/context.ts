import type { User } from "@quarters/protocol";
import { newStepBudget, type StepBudget } from "@quarters/schema";
import { Access } from "./access/access.ts";
import type { Catalog } from "./catalog/catalog.ts";
import type { ChangeLog } from "./log/change-log.ts";
import type { Docket } from "./logic/docket.ts";
import type { Logic } from "./logic/logic.ts";
import type { Database } from "./sql/database.ts";

/** Who is asking. With no user and no admin rights, it is an anonymous visitor. */
export interface Caller {
  isAdmin: boolean;
  user: User | null;
  /** Names the caller in the change log: `user:<uid>`, `key:<id>` or `system`. */
  actor: string;
}

/** Quarters itself. */
export const SYSTEM_CALLER: Caller = { isAdmin: true, user: null, actor: "system" };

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
export interface Terms {
  /** The filter came from URL parameters, where every value is text until the schema types it. */
  hasTextValues?: boolean;
  /** Runs in each write's transaction, before it, and refuses by throwing. */
  guard?: () => void;
  /** Collects what a model must judge. Without one, no model is set. */
  docket?: Docket;
}

/** What one request has used of its limits, its functions' work included. */
export class Spending {
  readonly patterns: StepBudget = newStepBudget();
  hashes = 0;
  /** The caller's own writes that have begun. */
  writes = 0;
}

/** The parts of a tenant that every request works on. */
export interface Parts {
  database: Database;
  catalog: Catalog;
  log: ChangeLog;
  logic: Logic;
}

/** What the operations of one request share. */
export class Context implements Parts, Terms {
  readonly database: Database;
  readonly catalog: Catalog;
  readonly log: ChangeLog;
  readonly logic: Logic;
  readonly caller: Caller;
  readonly access: Access;
  readonly spending: Spending;
  readonly hasTextValues: boolean;
  readonly guard: Terms["guard"];
  readonly docket: Docket | undefined;
  /** How many functions deep this runs. The caller's own operations are at 0. */
  depth = 0;
  /** While an atomic batch runs, checks that wait for its end, so that records may point at later ones. */
  deferred: (() => void)[] | undefined;

  constructor({ database, catalog, log, logic }: Parts, caller: Caller, terms: Terms = {}, spending = new Spending()) {
    this.database = database;
    this.catalog = catalog;
    this.log = log;
    this.logic = logic;
    this.caller = caller;
    this.access = new Access(database, catalog, caller);
    this.spending = spending;
    this.hasTextValues = terms.hasTextValues ?? false;
    this.guard = terms.guard;
    this.docket = terms.docket;
  }

  get budget(): StepBudget {
    return this.spending.patterns;
  }

  /** The context of work that this request does with other rights, such as a function's. */
  as(caller: Caller): Context {
    return Object.assign(new Context(this, caller, {}, this.spending), { depth: this.depth + 1 });
  }
}
