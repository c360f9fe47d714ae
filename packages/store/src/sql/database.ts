import { failure } from "@quarters/protocol";
import { FALSE, type Sql, type SqlValue, sql, TRUE } from "./fragment.ts";

/** The part of a Durable Object's storage that the store uses. */
export type SqliteStorage = Pick<DurableObjectStorage, "sql" | "transactionSync">;

const MAX_BOUND_VALUES = 100;
/** SQLite reports a statement that compiles to too many instructions as out of memory. */
const TOO_COMPLEX = /SQLITE_(TOOBIG|NOMEM)|Expression tree is too large|parser stack overflow|Recursion limit|too many/;
const TOO_COMPLEX_DETAIL =
  "With its permission rules, the query is more than SQLite takes at once: 100 kB of SQL, 100 levels deep. " +
  'Use fewer conditions, and put those on one relation together under "some"';

/** Works around SQLite's limit on bound values: equal values are bound once, and the overflow as one JSON array. */
function withinBindLimit({ text, values }: Sql): [string, SqlValue[]] {
  const direct = MAX_BOUND_VALUES - 1;
  const distinct = [...new Set(values)];
  const placeholders = new Map(
    distinct.map((value, at) => [value, at < direct ? `?${at + 1}` : `(?${MAX_BOUND_VALUES}->>${at - direct})`]),
  );
  let at = 0;
  const rewritten = text.replaceAll("?", () => placeholders.get(values[at++] as SqlValue) as string);
  const rest = distinct.splice(direct);
  return [rewritten, rest.length === 0 ? distinct : [...distinct, JSON.stringify(rest)]];
}

class Rollback extends Error {}

/** One object's SQLite database. */
export class Database {
  readonly #storage: SqliteStorage;
  readonly #sql: SqlStorage;
  #metered: SqlStorageCursor<Record<string, SqlStorageValue>>[] | undefined;
  #abandoned: WeakRef<Iterator<unknown>>[] = [];
  readonly #rollbackListeners: (() => void)[] = [];
  #makeClosedError: (() => Error) | undefined;

  constructor(storage: SqliteStorage) {
    this.#storage = storage;
    this.#sql = storage.sql;
  }

  /**
   * Makes every later statement and transaction on this instance throw `makeError()`, so that work which still holds
   * it cannot reach the storage. Open cursors, and other instances on the same storage, are unaffected.
   *
   * @example
   * database.close(() => failure("not_found", "The tenant was deleted"));
   */
  close(makeError: () => Error): void {
    this.#makeClosedError = makeError;
  }

  run(statement: Sql): SqlStorageCursor<Record<string, SqlStorageValue>> {
    if (this.#makeClosedError !== undefined) throw this.#makeClosedError();
    if (this.#abandoned.length > 0 && /^(DROP|ALTER) /.test(statement.text)) this.#finishAbandoned();
    try {
      const isWithin = statement.values.length <= MAX_BOUND_VALUES;
      const [text, values] = isWithin ? [statement.text, statement.values] : withinBindLimit(statement);
      const cursor = this.#sql.exec(text, ...values);
      this.#metered?.push(cursor);
      return cursor;
    } catch (error) {
      // A garbage-collected cursor can no longer be drained, and may lock its table for a moment longer.
      if (/SQLITE_LOCKED/.test(String(error)))
        throw failure("unavailable", "A table is busy. Try again", { retryAfter: 1 });
      if (!TOO_COMPLEX.test(String(error))) throw error;
      throw failure("too_large", TOO_COMPLEX_DETAIL);
    }
  }

  /** The rows, one at a time. */
  rows<Row extends SqlValue[]>(statement: Sql): IterableIterator<Row> {
    const rows = this.run(statement).raw() as IterableIterator<Row>;
    rows.return = (value) => {
      this.#abandoned = [...this.#abandoned.filter((held) => held.deref()), new WeakRef(rows)];
      return { done: true, value };
    };
    return rows;
  }

  /**
   * A cursor that a loop left early cannot be closed, and until it is garbage-collected SQLite cannot drop any table or
   * index. Draining it at once could read a thousand large records, so that is put off until a DROP or ALTER.
   */
  #finishAbandoned(): void {
    for (const held of this.#abandoned.splice(0)) {
      try {
        for (const rows = held.deref(); rows && !rows.next().done; );
      } catch {
        // A rollback has already closed it.
      }
    }
  }

  /** The row of a statement that returns at most one. */
  first<Row extends SqlValue[]>(statement: Sql): Row | undefined {
    let first: Row | undefined;
    // Reading to the end releases the prepared statement, so that the next call can reuse it.
    for (const row of this.run(statement).raw() as Iterable<Row>) first ??= row;
    return first;
  }

  /**
   * One page of an internal table. `ordered` must end with its ORDER BY, and its first column is the cursor.
   *
   * @example
   * const { data, next } = database.page(sql`SELECT id FROM _logs WHERE id < ${before} ORDER BY id DESC`, 50, toItem);
   */
  page<Row extends SqlValue[], Item>(
    ordered: Sql,
    limit: number,
    toItem: (row: Row) => Item,
  ): { data: Item[]; next: string | null } {
    const rows = [...this.rows<Row>(sql`${ordered} LIMIT ${limit + 1}`)];
    return { data: rows.slice(0, limit).map(toItem), next: rows.length > limit ? String(rows[limit - 1]?.[0]) : null };
  }

  value<Value extends SqlValue>(statement: Sql): Value | undefined {
    return this.first<[Value]>(statement)?.[0];
  }

  holds(condition: Sql): boolean {
    return condition === TRUE || (condition !== FALSE && this.value(sql`SELECT ${condition}`) === 1);
  }

  /** Runs `work` atomically. Transactions can be nested. */
  transaction<Result>(work: () => Result): Result {
    if (this.#makeClosedError !== undefined) throw this.#makeClosedError();
    try {
      return this.#storage.transactionSync(work);
    } catch (error) {
      for (const listener of this.#rollbackListeners) listener();
      throw error;
    }
  }

  /** Runs `work` in a transaction, which is rolled back unless it returns true. */
  keepIf(work: () => boolean): void {
    try {
      this.transaction(() => {
        if (!work()) throw new Rollback();
      });
    } catch (error) {
      if (!(error instanceof Rollback)) throw error;
    }
  }

  /** Runs `work`, and passes `count` the number of rows read and written, excluding those of nested `metered` calls. */
  metered<Result>(work: () => Result, count: (rows: number) => void): Result {
    const [outer, cursors] = [this.#metered, [] as SqlStorageCursor<Record<string, SqlStorageValue>>[]];
    this.#metered = cursors;
    try {
      return work();
    } finally {
      this.#metered = outer;
      count(cursors.reduce((sum, { rowsRead, rowsWritten }) => sum + rowsRead + rowsWritten, 0));
    }
  }

  /** Registers a listener for rollbacks. In-memory caches of stored state use it to invalidate themselves. */
  onRollback(listener: () => void): void {
    this.#rollbackListeners.push(listener);
  }
}
