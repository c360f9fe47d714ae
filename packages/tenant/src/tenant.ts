import { Database, newId, raw, Store, sql, storedFormat, upgradeFormat } from "@quarters/store";
import { Accounts } from "./accounts/accounts.ts";
import { Logins } from "./accounts/logins.ts";
import { Keys } from "./auth/keys.ts";
import { OutsideTokens } from "./auth/outside-tokens.ts";
import { revoked } from "./auth/session.ts";
import { outdateBackups } from "./backups/backup-job.ts";
import { Backups } from "./backups/backups.ts";
import { Branches } from "./branches/branches.ts";
import type { TenantEnv } from "./env.ts";
import { TENANT_FORMAT } from "./format.ts";
import { Functions } from "./functions/functions.ts";
import { Journal } from "./functions/journal.ts";
import { Outbox } from "./functions/outbox.ts";
import { JOBS } from "./jobs/index.ts";
import { Lifetime } from "./jobs/lifetime.ts";
import { Scheduler } from "./jobs/scheduler.ts";
import { RateLimiter } from "./limits/rate-limiter.ts";
import { Archives } from "./oversight/archives.ts";
import { Usage } from "./oversight/usage.ts";
import { Hub } from "./realtime/hub.ts";
import { TenantSettings } from "./settings.ts";
import { Endpoints } from "./webhooks/endpoints.ts";
import type { Provision } from "./wire.ts";

/** The object that a tenant lives in. */
export interface Host {
  ctx: DurableObjectState;
  env: TenantEnv;
  /** Erases the tenant, whose time to live has ended. */
  expire(tenant: Tenant): Promise<void>;
}

/** An object that has been set up: who it is, and the modules that hold its state. */
export class Tenant {
  readonly id: string;
  readonly branch: string;
  /** Made anew each time the id is taken, so that no token outlives a deleted tenant. */
  readonly epoch: string;
  readonly host: Host;
  readonly ctx: DurableObjectState;
  readonly env: TenantEnv;
  readonly database: Database;
  readonly store: Store;
  readonly settings: TenantSettings;
  readonly keys: Keys;
  readonly accounts: Accounts;
  readonly logins: Logins;
  readonly limiter: RateLimiter;
  readonly functions: Functions;
  readonly journal: Journal;
  readonly outbox: Outbox;
  readonly endpoints: Endpoints;
  readonly backups: Backups;
  readonly branches: Branches;
  readonly usage: Usage;
  readonly archives: Archives;
  readonly lifetime: Lifetime;
  readonly scheduler: Scheduler;
  /** The storage is being erased. A request that was waiting for something must go no further. */
  isClosed = false;
  #outsideTokens: OutsideTokens | undefined;
  #hub: Hub | undefined;

  private constructor(database: Database, host: Host) {
    const identity = database.first(raw("SELECT id, branch, epoch FROM _tenant")) as [string, string, string];
    [this.id, this.branch, this.epoch] = identity;
    [this.host, this.ctx, this.env, this.database] = [host, host.ctx, host.env, database];
    this.functions = new Functions(this);
    this.store = new Store(database, this.functions);
    this.settings = new TenantSettings(database);
    this.keys = new Keys(database);
    this.accounts = new Accounts(this.store, () => outdateBackups(this));
    this.logins = new Logins(database);
    this.limiter = new RateLimiter(this.settings);
    this.journal = new Journal(database);
    this.outbox = new Outbox(database, () => this.scheduler.notify());
    this.endpoints = new Endpoints(this);
    this.backups = new Backups(this);
    this.branches = new Branches(this);
    this.usage = new Usage(this);
    this.archives = new Archives(this);
    this.lifetime = new Lifetime(this);
    this.scheduler = new Scheduler(this, JOBS);
    if (this.ctx.getWebSockets().length > 0) this.openHub();
  }

  /** Opens the storage, bringing it to the present format. For an object that was never set up, it stores nothing. */
  static open(host: Host): Tenant | undefined {
    const database = new Database(host.ctx.storage);
    const format = storedFormat(database);
    if (format === 0) return undefined;
    upgradeFormat(database, TENANT_FORMAT, format);
    return new Tenant(database, host);
  }

  /** Sets up empty storage. */
  static create(host: Host, { id, branch, keys, ttl, settings = {} }: Provision): Tenant {
    const database = new Database(host.ctx.storage);
    const tenant = database.transaction(() => {
      upgradeFormat(database, TENANT_FORMAT, 0);
      database.run(
        sql`INSERT INTO _tenant VALUES (1, ${id}, ${branch}, ${newId()}, ${JSON.stringify(settings)}, ${ttl ?? null}, ${Date.now()}, ${Date.now()})`,
      );
      const created = new Tenant(database, host);
      for (const key of keys) created.keys.add(key);
      return created;
    });
    if (ttl !== undefined) tenant.scheduler.notify();
    tenant.settle();
    return tenant;
  }

  /** For after each wait, since the tenant may have been erased meanwhile. */
  requireOpen(): void {
    if (this.isClosed) throw revoked();
  }

  /** Made anew when the issuers or secrets change, which forgets all that was verified by the old ones. */
  get outsideTokens(): OutsideTokens {
    if (this.#outsideTokens?.trust !== this.settings.trust) this.#outsideTokens = new OutsideTokens(this);
    return this.#outsideTokens;
  }

  /** A tenant that has no sockets has no hub, and its writes pay nothing for one. */
  openHub(): Hub {
    this.#hub ??= new Hub(this, this.ctx.getWebSockets());
    return this.#hub;
  }

  /** Sends a message from the server to a channel's members. */
  publish(channel: string, json: string): void {
    this.#hub?.settle();
    this.#hub?.channels.publish(channel, json);
  }

  /** Does what must follow a commit. Everything that may have written calls this when it is done. */
  settle(haveRightsChanged = false): void {
    if (this.isClosed) return;
    this.journal.flush();
    if (this.usage.settle()) this.archives.start();
    this.scheduler.settle();
    this.#hub?.settle(this.logins.takeEnded() || haveRightsChanged);
  }
}
