import type { User } from "@quarters/protocol";
import { newStepBudget, type StepBudget } from "@quarters/schema";
import { Access } from "./access/access.ts";
import type { Catalog } from "./catalog/catalog.ts";
import type { ChangeLog } from "./log/change-log.ts";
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

/** What the operations of one request share. */
export class Context {
  readonly database: Database;
  readonly catalog: Catalog;
  readonly log: ChangeLog;
  readonly caller: Caller;
  readonly access: Access;
  readonly budget: StepBudget = newStepBudget();
  /** The filter came from URL parameters, where every value is text until the schema types it. */
  hasTextValues = false;
  hashes = 0;
  /** While an atomic batch runs, checks that wait for its end, so that records may point at later ones. */
  deferred: (() => void)[] | undefined;

  constructor(database: Database, catalog: Catalog, log: ChangeLog, caller: Caller) {
    this.database = database;
    this.catalog = catalog;
    this.log = log;
    this.caller = caller;
    this.access = new Access(database, catalog, caller);
  }
}
