import type { ListPage, LogEntry } from "@quarters/protocol";
import { type Database, sql } from "@quarters/store";
import { type RouteCommands, routeCommands } from "../core/command.ts";

export const LOG_TABLES_V1 = `
CREATE TABLE _logs (
  id INTEGER PRIMARY KEY, at INTEGER NOT NULL, kind TEXT NOT NULL, level TEXT NOT NULL,
  source TEXT NOT NULL, message TEXT NOT NULL, details TEXT
) STRICT;`;

const KEPT = 10_000;
const TRIM_EVERY = 100;
const MAX_WAITING = 200;
const MESSAGE_LENGTH = 4000;

type NewEntry = Pick<LogEntry, "kind" | "level" | "source" | "message"> & { details?: LogEntry["details"] };

type EntryRow = [number, number, LogEntry["kind"], LogEntry["level"], string, string, string | null];

/** The log of functions and verdicts. Entries wait in memory until the transaction is over, so that they outlast a rollback. */
export class FunctionLog {
  readonly #database: Database;
  #waiting: NewEntry[] = [];
  #dropped = 0;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Errors have a higher limit, so that much output before one cannot crowd it out. */
  add(entry: NewEntry): void {
    if (this.#waiting.length < (entry.level === "error" ? 2 : 1) * MAX_WAITING) this.#waiting.push(entry);
    else this.#dropped++;
  }

  warn(source: string, message: string): void {
    this.add({ kind: "function", level: "warn", source, message });
  }

  /** Stores the waiting entries. It runs after each commit or rollback. */
  flush(): void {
    if (this.#waiting.length === 0) return;
    const message = `${this.#dropped} more lines of this request were not kept`;
    if (this.#dropped > 0) this.#waiting.push({ kind: "function", level: "warn", source: "log", message });
    this.#dropped = 0;
    for (const { kind, level, source, message, details } of this.#waiting.splice(0)) {
      const [text, json] = [message.slice(0, MESSAGE_LENGTH), details ? JSON.stringify(details) : null];
      const id = this.#database.value<number>(
        sql`INSERT INTO _logs VALUES (NULL, ${Date.now()}, ${kind}, ${level}, ${source}, ${text}, ${json}) RETURNING id`,
      ) as number;
      if (id % TRIM_EVERY === 0) this.#database.run(sql`DELETE FROM _logs WHERE id <= ${id - KEPT}`);
    }
  }

  /** Newest first. */
  list(limit: number, before: number, kind?: string, source?: string): ListPage<LogEntry> {
    const statement = sql`SELECT * FROM _logs WHERE id < ${before} AND kind = coalesce(${kind ?? null}, kind)
      AND source = coalesce(${source ?? null}, source) ORDER BY id DESC`;
    return this.#database.page(statement, limit, ([id, at, kind, level, source, message, details]: EntryRow) => {
      return {
        id,
        at: new Date(at).toISOString(),
        kind,
        level,
        source,
        message,
        details: JSON.parse(details ?? "null"),
      };
    });
  }
}

export type LogCommands = RouteCommands<"logs.list">;

export function logCommands(log: FunctionLog): LogCommands {
  return routeCommands({ "logs.list": ({ limit, before, kind, source }) => log.list(limit, before, kind, source) });
}
