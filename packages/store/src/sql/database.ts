import { failure } from "@quarters/protocol";
import { FALSE, type Sql, type SqlValue, sql, TRUE } from "./fragment.ts";

/** The part of a Durable Object's storage that the store uses. */
export type SqliteStorage = Pick<DurableObjectStorage, "sql" | "transactionSync">;

const MOST_BOUND_VALUES = 100;
/** A statement that compiles to too many instructions is reported as a lack of memory. */
const TOO_COMPLEX = /SQLITE_(TOOBIG|NOMEM)|Expression tree is too large|parser stack overflow|Recursion limit|too many/;
const TOO_COMPLEX_DETAIL =
  "With its permission rules, the query is more than SQLite takes at once: 100 kB of SQL, 100 levels deep. " +
  'Use fewer conditions, and put those on one relation together under "some"';

/** Past SQLite's limit on bound values, equal ones are bound once, and the rest travel as one JSON array. */
function withinBindLimit({ text, values }: Sql): [string, SqlValue[]] {
  const direct = MOST_BOUND_VALUES - 1;
  const distinct = [...new Set(values)];
  const marks = new Map(
    distinct.map((value, at) => [value, at < direct ? `?${at + 1}` : `(?${MOST_BOUND_VALUES}->>${at - direct})`]),
  );
  let at = 0;
  const rewritten = text.replaceAll("?", () => marks.get(values[at++] as SqlValue) as string);
  const rest = distinct.splice(direct);
  return [rewritten, rest.length === 0 ? distinct : [...distinct, JSON.stringify(rest)]];
}

/** One object's SQLite database. */
export class Database {
  readonly #storage: SqliteStorage;
  readonly #sql: SqlStorage;
  readonly #rollbackListeners: (() => void)[] = [];

  constructor(storage: SqliteStorage) {
    this.#storage = storage;
    this.#sql = storage.sql;
  }

  run(statement: Sql): SqlStorageCursor<Record<string, SqlStorageValue>> {
    try {
      if (statement.values.length <= MOST_BOUND_VALUES) return this.#sql.exec(statement.text, ...statement.values);
      const [text, values] = withinBindLimit(statement);
      return this.#sql.exec(text, ...values);
    } catch (error) {
      if (!TOO_COMPLEX.test(String(error))) throw error;
      throw failure("too_large", TOO_COMPLEX_DETAIL);
    }
  }

  /** The rows, one at a time. */
  rows<Row extends SqlValue[]>(statement: Sql): IterableIterator<Row> {
    return this.run(statement).raw() as IterableIterator<Row>;
  }

  /** The row of a statement that gives at most one. */
  first<Row extends SqlValue[]>(statement: Sql): Row | undefined {
    let first: Row | undefined;
    // Reading to the end hands the prepared statement back, so that the next call reuses it.
    for (const row of this.rows<Row>(statement)) first ??= row;
    return first;
  }

  value<Value extends SqlValue>(statement: Sql): Value | undefined {
    return this.first<[Value]>(statement)?.[0];
  }

  holds(condition: Sql): boolean {
    return condition === TRUE || (condition !== FALSE && this.value(sql`SELECT ${condition}`) === 1);
  }

  /** Runs `work` whole or not at all. Transactions nest. */
  transaction<Result>(work: () => Result): Result {
    try {
      return this.#storage.transactionSync(work);
    } catch (error) {
      for (const listener of this.#rollbackListeners) listener();
      throw error;
    }
  }

  /** Whatever keeps a copy of stored state in memory forgets it here. */
  onRollback(listener: () => void): void {
    this.#rollbackListeners.push(listener);
  }
}
