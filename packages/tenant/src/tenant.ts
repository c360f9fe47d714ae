import { Database, newId, raw, Store, sql, storedFormat, upgradeFormat } from "@quarters/store";
import { Accounts } from "./accounts/accounts.ts";
import { Logins } from "./accounts/logins.ts";
import { Keys } from "./auth/keys.ts";
import { OutsideTokens } from "./auth/outside-tokens.ts";
import type { TenantEnv } from "./env.ts";
import { TENANT_FORMAT } from "./format.ts";
import { RateLimiter } from "./limits/rate-limiter.ts";
import { Hub } from "./realtime/hub.ts";
import { TenantSettings } from "./settings.ts";
import type { Provision } from "./wire.ts";

/** An object that has been set up: who it is, and the modules that hold its state. */
export class Tenant {
  readonly id: string;
  readonly branch: string;
  /** Made anew each time the id is taken, so that no token outlives a deleted tenant. */
  readonly epoch: string;
  readonly database: Database;
  readonly store: Store;
  readonly ctx: DurableObjectState;
  readonly env: TenantEnv;
  readonly settings: TenantSettings;
  readonly keys: Keys;
  readonly accounts: Accounts;
  readonly logins: Logins;
  readonly limiter: RateLimiter;
  /** The storage has been erased. A request that was waiting for something must go no further. */
  isClosed = false;
  #outsideTokens: OutsideTokens | undefined;
  #hub: Hub | undefined;

  private constructor(database: Database, ctx: DurableObjectState, env: TenantEnv) {
    const [id, branch, epoch] = database.first(raw("SELECT id, branch, epoch FROM _tenant")) as [
      string,
      string,
      string,
    ];
    this.id = id;
    this.branch = branch;
    this.epoch = epoch;
    this.database = database;
    this.store = new Store(database);
    this.ctx = ctx;
    this.env = env;
    this.settings = new TenantSettings(database);
    this.keys = new Keys(database);
    this.accounts = new Accounts(this.store);
    this.logins = new Logins(database);
    this.limiter = new RateLimiter(this.settings);
    if (ctx.getWebSockets().length > 0) this.openHub();
  }

  /** A tenant that has no sockets has no hub, and its writes pay nothing for one. */
  openHub(): Hub {
    this.#hub ??= new Hub(this, this.ctx.getWebSockets());
    return this.#hub;
  }

  /** Does what must follow a commit. Everything that may have written calls this when it is done. */
  settle(haveRightsChanged = false): void {
    if (!this.isClosed) this.#hub?.settle(haveRightsChanged);
  }

  /** Made anew when the issuers or secrets change, which forgets all that was verified by the old ones. */
  get outsideTokens(): OutsideTokens {
    if (this.#outsideTokens?.trust !== this.settings.trust) this.#outsideTokens = new OutsideTokens(this);
    return this.#outsideTokens;
  }

  /** Opens the storage, bringing it to the present format. For an object that was never set up, it stores nothing. */
  static open(ctx: DurableObjectState, env: TenantEnv): Tenant | undefined {
    const database = new Database(ctx.storage);
    const format = storedFormat(database);
    if (format === 0) return undefined;
    upgradeFormat(database, TENANT_FORMAT, format);
    return new Tenant(database, ctx, env);
  }

  /** Sets up empty storage. */
  static create(ctx: DurableObjectState, env: TenantEnv, { id, branch, keys }: Provision): Tenant {
    const database = new Database(ctx.storage);
    return database.transaction(() => {
      upgradeFormat(database, TENANT_FORMAT, 0);
      database.run(sql`INSERT INTO _tenant VALUES (1, ${id}, ${branch}, ${newId()}, '{}')`);
      const tenant = new Tenant(database, ctx, env);
      for (const key of keys) tenant.keys.add(key);
      return tenant;
    });
  }
}
