import { ALARM_LIMITS } from "./limits.ts";
import type { Schedule, ScheduleType } from "./types.ts";

const FORMAT = 1;

const TABLES = `
  CREATE TABLE _alarms_meta (format INTEGER NOT NULL, count INTEGER NOT NULL) STRICT;
  INSERT INTO _alarms_meta VALUES (${FORMAT}, 0);
  CREATE TABLE _alarms (
    id TEXT PRIMARY KEY, type TEXT NOT NULL, callback TEXT NOT NULL, cron TEXT, timezone TEXT,
    time INTEGER NOT NULL, due INTEGER, started INTEGER NOT NULL DEFAULT 0, attempts INTEGER NOT NULL DEFAULT 0,
    error TEXT, payload TEXT NOT NULL
  ) STRICT;
  CREATE INDEX _alarms_due ON _alarms (due) WHERE due IS NOT NULL;
  CREATE INDEX _alarms_type ON _alarms (type, id);`;

export type Row = {
  id: string;
  type: ScheduleType;
  callback: string;
  cron: string | null;
  timezone: string | null;
  /** When the run is meant to start, in milliseconds. */
  time: number;
  /** When the row next needs attention: its time or, once started, a check on the callback. Null once failed. */
  due: number | null;
  /** 1 from the start of a callback until its outcome is stored. */
  started: number;
  attempts: number;
  error: string | null;
  payload: string;
};

export function toSchedule<T>(row: Row): Schedule<T> {
  const { id, type, callback, cron, timezone, attempts, error } = row;
  return {
    id,
    type,
    callback,
    payload: JSON.parse(row.payload),
    time: Math.floor(row.time / 1000),
    ...(cron !== null && { cron }),
    ...(timezone !== null && { timezone }),
    status: row.due === null ? "failed" : "pending",
    attempts,
    ...(error !== null && { error }),
  };
}

/** The stored schedules. It caches nothing, so the object that owns the storage may erase it at any time. */
export class ScheduleTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  /** The number of schedules, or `undefined` if the tables do not exist. Call it first: it throws on a newer format. */
  count(): number | undefined {
    if (this.#sql.exec("SELECT 1 FROM sqlite_master WHERE name = '_alarms_meta'").toArray().length === 0) return;
    const { format, count } = this.#sql.exec<{ format: number; count: number }>("SELECT * FROM _alarms_meta").one();
    if (format <= FORMAT) return count;
    throw new Error(`The schedules are stored in format ${format}, and this version reads up to format ${FORMAT}.`);
  }

  create(): void {
    this.#sql.exec(TABLES);
  }

  drop(): void {
    this.#sql.exec("DROP TABLE _alarms; DROP TABLE _alarms_meta");
  }

  get(id: string): Row | undefined {
    return this.#sql.exec<Row>("SELECT * FROM _alarms WHERE id = ?", id).toArray()[0];
  }

  page(type: ScheduleType | undefined, after: string, limit: number): Row[] {
    const cursor = type
      ? this.#sql.exec<Row>("SELECT * FROM _alarms WHERE type = ? AND id > ? ORDER BY id LIMIT ?", type, after, limit)
      : this.#sql.exec<Row>("SELECT * FROM _alarms WHERE id > ? ORDER BY id LIMIT ?", after, limit);
    const rows: Row[] = [];
    let bytes = 0;
    for (const row of cursor) {
      bytes += row.payload.length * 2;
      if (bytes <= ALARM_LIMITS.pageBytes) rows.push(row);
    }
    return rows;
  }

  due(now: number, limit: number): Row[] {
    return this.#sql.exec<Row>("SELECT * FROM _alarms WHERE due <= ? ORDER BY due LIMIT ?", now, limit).toArray();
  }

  nextDue(): number | undefined {
    const query = "SELECT due FROM _alarms WHERE due IS NOT NULL ORDER BY due LIMIT 1";
    return this.#sql.exec<{ due: number }>(query).toArray()[0]?.due;
  }

  insert({ id, type, callback, cron, timezone, time, due, payload }: Row): void {
    this.#sql.exec(
      "INSERT INTO _alarms (id, type, callback, cron, timezone, time, due, payload) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
      ...[id, type, callback, cron, timezone, time, due, payload],
    );
    this.#sql.exec("UPDATE _alarms_meta SET count = count + 1");
  }

  update({ id, time, due, started, attempts, error }: Row): void {
    this.#sql.exec(
      "UPDATE _alarms SET time = ?, due = ?, started = ?, attempts = ?, error = ? WHERE id = ?",
      ...[time, due, started, attempts, error, id],
    );
  }

  delete(id: string): boolean {
    if (this.#sql.exec("DELETE FROM _alarms WHERE id = ?", id).rowsWritten === 0) return false;
    this.#sql.exec("UPDATE _alarms_meta SET count = count - 1");
    return true;
  }
}
