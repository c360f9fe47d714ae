import { DurableObject } from "cloudflare:workers";
import type { TenantInfo } from "@quarters/protocol";
import { Database, type FormatSteps, raw, sql, upgradeFormat } from "@quarters/store";
import type { NewKey } from "@quarters/tenant";
import { type Env, MAIN_BRANCH, tenantObject } from "../env.ts";
import type { TenantDO } from "../tenant-object.ts";

const REGISTRY_FORMAT: FormatSteps = [
  (database) =>
    database.run(
      raw(
        "CREATE TABLE tenants (id TEXT PRIMARY KEY, state TEXT NOT NULL, created_at INTEGER NOT NULL) STRICT, WITHOUT ROWID",
      ),
    ),
];

/**
 * The list of tenants. No data request comes here.
 *
 * Creating or deleting a tenant takes two objects, and either may fail in between. So the intent is stored first, as
 * `creating` or `deleting`, and asking again finishes the work. Only a `ready` tenant holds its id: the keys of one
 * that is `creating` were never shown to anyone.
 */
export class RegistryDO extends DurableObject<Env> {
  readonly #database = new Database(this.ctx.storage);
  readonly #underway = new Map<string, Promise<unknown>>();

  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env);
    upgradeFormat(this.#database, REGISTRY_FORMAT);
  }

  /** False when the id is taken. */
  create(id: string, keys: NewKey[], ttl?: number): Promise<boolean> {
    return this.#inTurn(id, async () => {
      if (this.#stateOf(id) === "ready") return false;
      this.#database.run(sql`INSERT OR REPLACE INTO tenants VALUES (${id}, 'creating', ${Date.now()})`);
      await this.#objectOf(id).provision({ id, branch: MAIN_BRANCH, keys, ttl });
      this.#database.run(sql`UPDATE tenants SET state = 'ready' WHERE id = ${id}`);
      return true;
    });
  }

  /** False when there is no such tenant. With `epoch`, a later tenant of the same id is left alone. */
  remove(id: string, epoch?: string): Promise<boolean> {
    return this.#inTurn(id, async () => {
      if (this.#stateOf(id) === undefined) return false;
      if (epoch !== undefined && ((await this.#objectOf(id).epoch()) ?? epoch) !== epoch) return false;
      this.#database.run(sql`UPDATE tenants SET state = 'deleting' WHERE id = ${id}`);
      await this.#objectOf(id).erase();
      this.#database.run(sql`DELETE FROM tenants WHERE id = ${id}`);
      return true;
    });
  }

  /** The tenants after an id, in order. One whose deletion was cut short is listed, since it may still hold data. */
  list(limit: number, after: string): { data: TenantInfo[]; next: string | null } {
    const statement = sql`SELECT id, created_at FROM tenants WHERE id > ${after} AND state != 'creating' ORDER BY id LIMIT ${limit + 1}`;
    const rows = [...this.#database.rows<[string, number]>(statement)];
    const data = rows.slice(0, limit).map(([id, at]) => ({ id, created_at: new Date(at).toISOString() }));
    return { data, next: rows.length > limit ? (data.at(-1)?.id ?? null) : null };
  }

  #stateOf(id: string): string | undefined {
    return this.#database.value<string>(sql`SELECT state FROM tenants WHERE id = ${id}`);
  }

  #objectOf(tenantId: string): DurableObjectStub<TenantDO> {
    return tenantObject(this.env, { tenantId, branch: MAIN_BRANCH });
  }

  /** Runs the work for one id one at a time, while other ids go on. */
  async #inTurn<Result>(id: string, work: () => Promise<Result>): Promise<Result> {
    const turn = (this.#underway.get(id) ?? Promise.resolve()).then(work, work);
    this.#underway.set(id, turn);
    try {
      return await turn;
    } finally {
      if (this.#underway.get(id) === turn) this.#underway.delete(id);
    }
  }
}

export function registryOf(env: Env): DurableObjectStub<RegistryDO> {
  return env.REGISTRY.getByName("registry");
}
