import { DurableObject } from "cloudflare:workers";
import {
  type ListPage,
  type Rollout,
  type RolloutResult,
  type RolloutSummary,
  type RouteQuery,
  type TenantInfo,
  toProblem,
} from "@quarters/protocol";
import { Database, sql, upgradeFormat } from "@quarters/store";
import { MAIN_BRANCH, type NewKey, type Reply } from "@quarters/tenant";
import type { Env } from "../http/env.ts";
import { type TenantStub, tenantObject } from "../tenant/object.ts";
import { REGISTRY_FORMAT } from "./format.ts";
import { RolloutQueue } from "./rollout-queue.ts";
import { listResults, listRollouts, showRollout } from "./rollout-reports.ts";
import { readRollout } from "./rollout-request.ts";
import { RolloutRunner } from "./rollout-runner.ts";

const RETRY_DELAY = 10_000;

/** A refusal would lose its problem on the way through RPC, so it is made the answer. */
function reply<Value>(work: () => Value, status = 200): Reply<Value> {
  try {
    return { status, body: JSON.stringify(work()) };
  } catch (error) {
    const problem = toProblem(error);
    return { status: problem.status, body: JSON.stringify(problem), retryAfter: problem.retryAfter };
  }
}

/**
 * The list of tenants, and the rollouts to them. No data request comes here.
 *
 * Creating or deleting a tenant takes two objects, and either may fail in between. So the intent is stored first, as
 * `creating` or `deleting`, and asking again finishes the work. Only a `ready` tenant holds its id: the keys of one
 * that is `creating` were never shown to anyone.
 */
export class RegistryDO extends DurableObject<Env> {
  readonly #database = new Database(this.ctx.storage);
  readonly #inFlight = new Map<string, Promise<unknown>>();
  readonly #queue = new RolloutQueue(this.#database);
  readonly #runner = new RolloutRunner(this.env, this.#queue);

  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env);
    upgradeFormat(this.#database, REGISTRY_FORMAT);
  }

  /** False when the id is taken. */
  create(id: string, keys: NewKey[], ttl?: number): Promise<boolean> {
    return this.#serialize(id, async () => {
      if (this.#stateOf(id) === "ready") return false;
      this.#database.run(sql`INSERT OR REPLACE INTO tenants VALUES (${id}, 'creating', ${Date.now()})`);
      await this.#objectOf(id).provision({ id, branch: MAIN_BRANCH, keys, ttl });
      this.#database.run(sql`UPDATE tenants SET state = 'ready' WHERE id = ${id}`);
      return true;
    });
  }

  /** False when there is no such tenant. With `epoch`, a later tenant of the same id is left alone. */
  remove(id: string, epoch?: string): Promise<boolean> {
    return this.#serialize(id, async () => {
      if (this.#stateOf(id) === undefined) return false;
      if (epoch !== undefined && ((await this.#objectOf(id).epoch()) ?? epoch) !== epoch) return false;
      this.#database.run(sql`UPDATE tenants SET state = 'deleting' WHERE id = ${id}`);
      this.#queue.skip(id);
      await this.#objectOf(id).erase();
      this.#database.run(sql`DELETE FROM tenants WHERE id = ${id}`);
      return true;
    });
  }

  /** The tenants after an id, in order. One whose deletion was cut short is listed, since it may still hold data. */
  list(limit: number, after: string): ListPage<TenantInfo> {
    const statement = sql`SELECT id, created_at FROM tenants WHERE id > ${after} AND state != 'creating' ORDER BY id`;
    return this.#database.page(statement, limit, ([id, at]: [string, number]) => ({
      id,
      created_at: new Date(at).toISOString(),
    }));
  }

  /** The alarm commits together with the rollout, so no crash can leave one that nothing runs. */
  startRollout(body: ArrayBuffer): Reply<{ id: string }> {
    return reply(() => {
      const { request, tenants } = readRollout(body);
      const id = this.#queue.add(request, tenants);
      this.#setAlarm();
      return { id };
    }, 202);
  }

  rollouts({ limit, before }: RouteQuery<"rollouts.list">): Reply<ListPage<RolloutSummary>> {
    return reply(() => listRollouts(this.#database, limit, before));
  }

  rollout(id: string): Reply<Rollout> {
    return reply(() => showRollout(this.#database, id));
  }

  rolloutResults(id: string, query: RouteQuery<"rollouts.results">): Reply<ListPage<RolloutResult>> {
    return reply(() => listResults(this.#database, id, query));
  }

  override async alarm(): Promise<void> {
    try {
      await this.#runner.round();
      this.#setAlarm();
    } catch (error) {
      // The platform gives up on an alarm that keeps throwing.
      console.error("A round of rollouts failed, and will be retried:", error);
      await this.ctx.storage.setAlarm(Date.now() + RETRY_DELAY);
    }
  }

  #setAlarm(): void {
    const { dueAt } = this.#runner;
    if (dueAt !== undefined) void this.ctx.storage.setAlarm(Math.max(dueAt, Date.now() + 1));
  }

  #stateOf(id: string): string | undefined {
    return this.#database.value<string>(sql`SELECT state FROM tenants WHERE id = ${id}`);
  }

  #objectOf(tenantId: string): TenantStub {
    return tenantObject(this.env, { tenantId, branch: MAIN_BRANCH });
  }

  /** Runs the work for one id one at a time, while other ids go on. */
  async #serialize<Result>(id: string, work: () => Promise<Result>): Promise<Result> {
    const running = (this.#inFlight.get(id) ?? Promise.resolve()).then(work, work);
    this.#inFlight.set(id, running);
    try {
      return await running;
    } finally {
      if (this.#inFlight.get(id) === running) this.#inFlight.delete(id);
    }
  }
}

export function registryOf(env: Env): DurableObjectStub<RegistryDO> {
  return env.REGISTRY.getByName("registry") as DurableObjectStub<RegistryDO>;
}
