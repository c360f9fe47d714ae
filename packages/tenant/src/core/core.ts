import type { Database, Store } from "@quarters/store";
import type { Scheduler } from "./scheduler.ts";
import type { Writer } from "./writer.ts";

export const IDENTITY_TABLES_V1 = `
CREATE TABLE _tenant (
  only INTEGER PRIMARY KEY, id TEXT NOT NULL, branch TEXT NOT NULL, epoch TEXT NOT NULL, settings TEXT NOT NULL,
  ttl INTEGER, used_at INTEGER NOT NULL, created_at INTEGER NOT NULL
) STRICT;`;

/** Which branch of which tenant an object holds. */
export interface BranchIdentity {
  id: string;
  branch: string;
  /** Made anew each time the id is taken, so that no token outlives a deleted tenant. */
  epoch: string;
}

/** The Worker's bindings and variables, apart from the namespaces of other objects. */
export interface CoreEnv {
  /** Files, backups and archives. */
  STORAGE: R2Bucket;
  /** Workers AI, where the operator has bound it. */
  AI?: { run(model: string, input: object): Promise<unknown> };
  /** Comma-separated private hosts that a tenant's URLs may reach. */
  QUARTERS_ALLOW_HOSTS?: string;
}

/** The services that are there for every feature. A feature picks the ones that it needs. */
export interface Core {
  identity: BranchIdentity;
  ctx: DurableObjectState;
  env: CoreEnv;
  database: Database;
  store: Store;
  writer: Writer;
  scheduler: Scheduler;
  /** Lets work go on after the event that started it has ended. */
  waitUntil(work: Promise<unknown>): void;
}
