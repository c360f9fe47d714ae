import { failure, type ListPage, type Task } from "@quarters/protocol";
import { type Database, raw, sql } from "@quarters/store";
import { type RouteCommands, type RoutesOf, routeCommands, SUCCESS } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { Scheduler } from "../core/scheduler.ts";

export const OUTBOX_TABLES_V1 = `
CREATE TABLE _outbox (
  id INTEGER PRIMARY KEY, due_at INTEGER, attempts INTEGER NOT NULL DEFAULT 0, error TEXT,
  created_at INTEGER NOT NULL, work TEXT NOT NULL
) STRICT;
CREATE INDEX _outbox_by_time ON _outbox (due_at);`;

const MAX_ATTEMPTS = 6;
const FIRST_RETRY = 1000;
const MAX_FAILED = 1000;

/** Work that waits for its transaction to commit. Each kind adds members of its own, and is stored as JSON. */
export interface Work {
  kind: Task["kind"];
  /** What an admin sees of it: the function, host or channel. */
  target: string;
}

export interface QueuedWork {
  id: number;
  attempts: number;
  work: Work;
}

type TaskRow = [number, Task["kind"], string, number | null, number, string | null, number];

/** A transactional outbox. Work is added in the transaction that causes it, so it is done only if that commits. */
export class Outbox {
  readonly #database: Database;
  readonly #scheduler: Scheduler;
  #mayHaveWork = true;

  constructor({ database, scheduler }: Pick<Core, "database" | "scheduler">) {
    this.#scheduler = scheduler;
    this.#database = database;
  }

  add<Own extends Work>(work: Own): void {
    const now = Date.now();
    this.#database.run(
      sql`INSERT INTO _outbox (work, due_at, created_at) VALUES (${JSON.stringify(work)}, ${now}, ${now})`,
    );
    this.#mayHaveWork = true;
    this.#scheduler.notify();
  }

  get dueAt(): number | undefined {
    if (!this.#mayHaveWork) return undefined;
    const due = this.#database.value<number | null>(raw("SELECT min(due_at) FROM _outbox")) ?? undefined;
    this.#mayHaveWork = due !== undefined;
    return due;
  }

  /** The work that has been due longest. */
  next(): QueuedWork | undefined {
    const statement = sql`SELECT id, attempts, work FROM _outbox WHERE due_at <= ${Date.now()} ORDER BY due_at, id LIMIT 1`;
    const row = this.#database.first<[number, number, string]>(statement);
    return row && { id: row[0], attempts: row[1], work: JSON.parse(row[2]) };
  }

  /** False where there is no such work. */
  remove(id: number): boolean {
    return this.#database.value(sql`DELETE FROM _outbox WHERE id = ${id} RETURNING id`) !== undefined;
  }

  /** Puts work off, or after its last attempt keeps it as failed. */
  postpone({ id, attempts }: QueuedWork, error: string): void {
    const due = attempts + 1 < MAX_ATTEMPTS ? Date.now() + FIRST_RETRY * 2 ** attempts : null;
    this.#database.run(
      sql`UPDATE _outbox SET attempts = attempts + 1, due_at = ${due}, error = ${error.slice(0, 1000)} WHERE id = ${id}`,
    );
    if (due !== null) return;
    const oldest = sql`SELECT id FROM _outbox WHERE due_at IS NULL ORDER BY id DESC LIMIT -1 OFFSET ${MAX_FAILED}`;
    this.#database.run(sql`DELETE FROM _outbox WHERE id IN (${oldest})`);
  }

  retry(id: number): void {
    const found = this.#database.value(
      sql`UPDATE _outbox SET attempts = 0, due_at = ${Date.now()} WHERE id = ${id} RETURNING id`,
    );
    if (found === undefined) throw noSuchTask();
    this.#mayHaveWork = true;
  }

  /** Newest first. */
  list(limit: number, before: number, status?: Task["status"]): ListPage<Task> {
    const filter = raw(status ? `AND due_at IS ${status === "failed" ? "" : "NOT"} NULL` : "");
    const statement = sql`SELECT id, work ->> 'kind', work ->> 'target', due_at, attempts, error, created_at FROM _outbox
      WHERE id < ${before} ${filter} ORDER BY id DESC`;
    return this.#database.page(statement, limit, ([id, kind, target, due, attempts, error, at]: TaskRow): Task => {
      return {
        id,
        kind,
        target,
        status: due === null ? "failed" : "pending",
        attempts,
        error,
        created_at: new Date(at).toISOString(),
      };
    });
  }
}

function noSuchTask(): Error {
  return failure("not_found", "There is no task with this id");
}

interface CommandDeps extends Pick<Core, "writer" | "scheduler"> {
  outbox: Outbox;
}

export type TaskCommands = RouteCommands<RoutesOf<"tasks">>;

export function taskCommands({ outbox, writer, scheduler }: CommandDeps): TaskCommands {
  return routeCommands({
    "tasks.list": ({ limit, before, status }) => outbox.list(limit, before, status),

    "tasks.retry": ({ id }, session) =>
      writer.write(session, () => {
        outbox.retry(Number(id) || 0);
        scheduler.notify();
        return SUCCESS;
      }),

    "tasks.remove": ({ id }, session) =>
      writer.write(session, () => {
        if (!outbox.remove(Number(id) || 0)) throw noSuchTask();
        scheduler.notify();
        return SUCCESS;
      }),
  });
}
