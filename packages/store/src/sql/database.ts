import { failure } from "@quarters/protocol";
import { FALSE, type Sql, type SqlValue, sql, TRUE } from "./fragment.ts";

/** The part of a Durable Object's storage that the store uses. */
export type SqliteStorage = Pick<DurableObjectStorage, "sql" | "transactionSync">;

const MAX_BOUND_VALUES = 100;
/** A statement that compiles to too many instructions is reported as a lack of memory. */
const TOO_COMPLEX = /SQLITE_(TOOBIG|NOMEM)|Expression tree is too large|parser stack overflow|Recursion limit|too many/;
const TOO_COMPLEX_DETAIL =
  "With its permission rules, the query is more than SQLite takes at once: 100 kB of SQL, 100 levels deep. " +
  'Use fewer conditions, and put those on one relation together under "some"';

/** Past SQLite's limit on bound values, equal ones are bound once, and the rest travel as one JSON array. */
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
   * it cannot reach the storage. Cursors that are already open, and other instances on the same storage, are unaffected.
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
      // A cursor that has been collected is out of reach, and may hold its table for a moment longer.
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
   * A cursor that a loop left early cannot be closed, and until it is collected SQLite drops no table or index. Reading
   * it to its end there and then could be a thousand large records, so that waits until something is to be dropped.
   */
  #finishAbandoned(): void {
    for (const held of this.#abandoned.splice(0)) {
      try {
        for (const rows = held.deref(); rows && !rows.next().done; );
      } catch {
        // A rollback has ended it already.
      }
    }
  }

  /** The row of a statement that gives at most one. */
  first<Row extends SqlValue[]>(statement: Sql): Row | undefined {
    let first: Row | undefined;
    // Reading to the end hands the prepared statement back, so that the next call reuses it.
    for (const row of this.run(statement).raw() as Iterable<Row>) first ??= row;
    return first;
  }

  /**
   * One page of a list of our own. `ordered` ends in its ORDER BY, and its first column is the cursor.
   *
   * @example
   * const { data, next } = database.page(sql`SELECT id FROM _logs WHERE id < ${before} ORDER BY id DESC`, 50, show);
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

  /** Runs `work` whole or not at all. Transactions nest. */
  transaction<Result>(work: () => Result): Result {
    if (this.#makeClosedError !== undefined) throw this.#makeClosedError();
    try {
      return this.#storage.transactionSync(work);
    } catch (error) {
      for (const listener of this.#rollbackListeners) listener();
      throw error;
    }
  }

  /** Runs `work` in a transaction, which is kept only if it gives true. */
  keepIf(work: () => boolean): void {
    try {
      this.transaction(() => {
        if (!work()) throw new Rollback();
      });
    } catch (error) {
      if (!(error instanceof Rollback)) throw error;
    }
  }

  /** Runs `work`, and tells `count` how many rows it read and wrote, apart from those of metered work inside it. */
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

  /** Whatever keeps a copy of stored state in memory forgets it here. */
  onRollback(listener: () => void): void {
    this.#rollbackListeners.push(listener);
  }
}
