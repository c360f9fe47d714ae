import { failure, type Task, type User } from "@quarters/protocol";
import type { ProxyFetchQueueMessage } from "@quarters/proxy-fetch";
import { type Database, raw, sql } from "@quarters/store";
import type { CheckedSchedule } from "./schedules.ts";

const MAX_ATTEMPTS = 6;
const FIRST_RETRY = 1000;
const MAX_FAILED = 1000;

/** Work that waits for its transaction to commit. */
export type Work =
  /** The record is in the change log, under `seq`. `chain` counts the after-hooks that led to this one. */
  | { kind: "hook"; target: string; collection: string; seq: number; user: User | null; actor: string; chain: number }
  | { kind: "fetch"; target: string; message: ProxyFetchQueueMessage }
  | { kind: "schedule"; target: string; schedule: CheckedSchedule }
  | { kind: "publish"; target: string; data: string };

export interface QueuedWork {
  id: number;
  attempts: number;
  work: Work;
}

type TaskRow = [number, Task["kind"], string, number | null, number, string | null, number];

/** Is written in the transaction that causes it, so what was undone is never done, and what committed always is. */
export class Outbox {
  readonly #database: Database;
  readonly #onAdd: () => void;
  #mayHaveWork = true;

  constructor(database: Database, onAdd: () => void) {
    this.#onAdd = onAdd;
    this.#database = database;
  }

  add(work: Work): void {
    const now = Date.now();
    this.#database.run(
      sql`INSERT INTO _outbox (work, due_at, created_at) VALUES (${JSON.stringify(work)}, ${now}, ${now})`,
    );
    this.#mayHaveWork = true;
    this.#onAdd();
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
  list(limit: number, before: number, status?: Task["status"]): { data: Task[]; next: string | null } {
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

export function noSuchTask(): Error {
  return failure("not_found", "There is no task with this id");
}
