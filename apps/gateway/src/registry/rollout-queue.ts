import { failure, type NewRollout, type RolloutResult } from "@quarters/protocol";
import { type Database, listOf, newId, raw, sql } from "@quarters/store";

const MAX_RUNNING = 20;
const KEPT_ROLLOUTS = 50;
const RUNNING = raw("SELECT seq FROM rollouts WHERE finished_at IS NULL");

/** One rollout's work for one tenant. */
export interface RolloutTask {
  rollout: number;
  tenant: string;
  attempts: number;
  dueAt: number;
}

/** What the results say of a tenant beside its status. */
export type Details = Omit<RolloutResult, "tenant" | "status">;
export type Outcome = Details & { status: Exclude<RolloutResult["status"], "pending"> };

/** What a rollout asks of each tenant. `document` is the schema as JSON. */
export type RolloutRequest = Pick<NewRollout, "dryRun" | "allowDataLoss"> & { document: string };

/** The work that rollouts have left to do. Each tenant has a row from the start, so none of it is held in memory. */
export class RolloutQueue {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Queues a rollout for the tenants named, or for all, and gives its id. */
  add({ document, dryRun, allowDataLoss }: RolloutRequest, tenants: string[] | undefined): string {
    const database = this.#database;
    if (this.#running().length >= MAX_RUNNING) {
      throw failure("rate_limited", `At most ${MAX_RUNNING} rollouts may run at once`, { retryAfter: 10 });
    }
    const id = newId();
    database.transaction(() => {
      const rollout = database.value<number>(sql`INSERT INTO rollouts (id, dry_run, allow_data_loss, created_at)
        VALUES (${id}, ${dryRun ? 1 : 0}, ${allowDataLoss ? 1 : 0}, ${Date.now()}) RETURNING seq`) as number;
      database.run(sql`INSERT INTO rollout_schemas VALUES (${rollout}, ${document})`);
      const named = tenants ? sql`AND id IN ${listOf(tenants)}` : raw("");
      database.run(
        sql`INSERT INTO rollout_results (rollout, tenant) SELECT ${rollout}, id FROM tenants WHERE state = 'ready' ${named}`,
      );
      if (tenants) {
        const details = JSON.stringify({ problem: failure("not_found", "There is no tenant with this id").problem });
        database.run(sql`INSERT OR IGNORE INTO rollout_results (rollout, tenant, status, details)
          SELECT ${rollout}, value, 'failed', ${details} FROM ${listOf(tenants)}`);
      }
      database.run(sql`UPDATE rollouts SET (total, failed) = (SELECT count(*), count(*) FILTER (WHERE status = 'failed')
        FROM rollout_results WHERE rollout = ${rollout}) WHERE seq = ${rollout}`);
      this.#finishIfDone(rollout);
    });
    return id;
  }

  /**
   * A task that is due, from the oldest rollout that has one, or else the task that is due soonest. A tenant that an
   * earlier rollout is still waiting for has no task in a later one, so each tenant gets its schemas in order.
   */
  next(busy: string[]): RolloutTask | undefined {
    let soonest: RolloutTask | undefined;
    const running = this.#running();
    for (const [at, rollout] of running.entries()) {
      const row = this.#database.first<[string, number, number]>(sql`SELECT tenant, attempts, due_at
        FROM rollout_results r INDEXED BY rollout_queue
        WHERE rollout = ${rollout} AND status = 'pending' AND tenant NOT IN ${listOf(busy)} AND NOT EXISTS (
          SELECT 1 FROM ${listOf(running.slice(0, at))} earlier CROSS JOIN rollout_results e
          WHERE e.rollout = earlier.value AND e.tenant = r.tenant AND +e.status = 'pending'
        ) ORDER BY due_at, tenant LIMIT 1`);
      if (!row) continue;
      const task = { rollout, tenant: row[0], attempts: row[1], dueAt: row[2] };
      if (task.dueAt <= Date.now()) return task;
      if (!soonest || task.dueAt < soonest.dueAt) soonest = task;
    }
    return soonest;
  }

  /** What to send to a tenant, or undefined when its task has been cancelled. */
  requestFor({ rollout, tenant }: RolloutTask): RolloutRequest | undefined {
    const row = this.#database.first<[string, number, number]>(sql`SELECT s.document, o.dry_run, o.allow_data_loss
      FROM rollout_results r JOIN rollouts o ON o.seq = r.rollout JOIN rollout_schemas s ON s.rollout = r.rollout
      WHERE r.rollout = ${rollout} AND r.tenant = ${tenant} AND +r.status = 'pending'`);
    return row && { document: row[0], dryRun: row[1] === 1, allowDataLoss: row[2] === 1 };
  }

  postpone({ rollout, tenant }: RolloutTask, dueAt: number, details: Details): void {
    this.#database.run(sql`UPDATE rollout_results SET attempts = attempts + 1, due_at = ${dueAt},
      details = ${JSON.stringify(details)} WHERE rollout = ${rollout} AND tenant = ${tenant} AND +status = 'pending'`);
  }

  /** Ends a task. The first outcome stands. */
  complete({ rollout, tenant }: Pick<RolloutTask, "rollout" | "tenant">, { status, ...details }: Outcome): void {
    const database = this.#database;
    database.transaction(() => {
      const ended =
        database.value(sql`UPDATE rollout_results SET status = ${status}, details = ${JSON.stringify(details)}
        WHERE rollout = ${rollout} AND tenant = ${tenant} AND +status = 'pending' RETURNING 1`);
      if (!ended) return;
      database.run(sql`UPDATE rollouts SET ${raw(status)} = ${raw(status)} + 1 WHERE seq = ${rollout}`);
      this.#finishIfDone(rollout);
    });
  }

  /** Cancels a deleted tenant's tasks, so that a later tenant of the same id gets none of them. */
  skip(tenant: string): void {
    for (const rollout of this.#running()) this.complete({ rollout, tenant }, { status: "skipped" });
  }

  #running(): number[] {
    return [...this.#database.rows<[number]>(sql`${RUNNING} ORDER BY seq`)].flat();
  }

  #finishIfDone(rollout: number): void {
    const database = this.#database;
    const isDone = database.value(sql`UPDATE rollouts SET finished_at = ${Date.now()}
      WHERE seq = ${rollout} AND applied + failed + skipped = total RETURNING 1`);
    if (!isDone) return;
    database.run(sql`DELETE FROM rollout_schemas WHERE rollout = ${rollout}`);
    const old = sql`SELECT seq FROM rollouts WHERE finished_at IS NOT NULL
      ORDER BY finished_at DESC, seq DESC LIMIT -1 OFFSET ${KEPT_ROLLOUTS}`;
    database.run(sql`DELETE FROM rollout_results WHERE rollout IN (${old})`);
    database.run(sql`DELETE FROM rollouts WHERE seq IN (${old})`);
  }
}
