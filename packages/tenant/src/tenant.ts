import { Database, newId, raw, type SqliteStorage, Store, sql, storedFormat, upgradeFormat } from "@quarters/store";
import { Keys } from "./auth/keys.ts";
import { TENANT_FORMAT } from "./format.ts";
import type { Provision } from "./wire.ts";

/** An object that has been set up: who it is, and the modules that hold its state. */
export class Tenant {
  readonly id: string;
  readonly branch: string;
  /** Made anew each time the id is taken, so that no token outlives a deleted tenant. */
  readonly epoch: string;
  readonly database: Database;
  readonly store: Store;
  readonly keys: Keys;

  private constructor(database: Database) {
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
    this.keys = new Keys(database);
  }

  /** Opens the storage, bringing it to the present format. For an object that was never set up, it stores nothing. */
  static open(storage: SqliteStorage): Tenant | undefined {
    const database = new Database(storage);
    const format = storedFormat(database);
    if (format === 0) return undefined;
    upgradeFormat(database, TENANT_FORMAT, format);
    return new Tenant(database);
  }

  /** Sets up empty storage. */
  static create(storage: SqliteStorage, { id, branch, keys }: Provision): Tenant {
    const database = new Database(storage);
    return database.transaction(() => {
      upgradeFormat(database, TENANT_FORMAT, 0);
      database.run(sql`INSERT INTO _tenant VALUES (1, ${id}, ${branch}, ${newId()})`);
      const tenant = new Tenant(database);
      for (const key of keys) tenant.keys.add(key);
      return tenant;
    });
  }
}
