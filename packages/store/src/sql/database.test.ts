import { DatabaseSync } from "node:sqlite";
import { expect, test, vi } from "vitest";
import { Database, type SqliteStorage } from "./database.ts";
import { type SqlValue, sql } from "./fragment.ts";

/** The part of a Durable Object's storage that these tests need, backed by an in-memory database. */
function memoryStorage(): SqliteStorage {
  const sqlite = new DatabaseSync(":memory:", { returnArrays: true });
  sqlite.exec("CREATE TABLE notes (id INTEGER PRIMARY KEY)");
  const exec = (text: string, ...values: SqlValue[]) => {
    const rows = sqlite.prepare(text).all(...values);
    return { raw: () => rows.values() };
  };
  const transactionSync = <Result>(work: () => Result): Result => {
    sqlite.exec("SAVEPOINT work");
    try {
      return work();
    } catch (error) {
      sqlite.exec("ROLLBACK TO work");
      throw error;
    } finally {
      sqlite.exec("RELEASE work");
    }
  };
  return { sql: { exec } as unknown as SqlStorage, transactionSync };
}

class ClosedError extends Error {}

const COUNT = sql`SELECT count(*) FROM notes`;
const INSERT = sql`INSERT INTO notes DEFAULT VALUES`;

test.each<[string, (database: Database) => unknown]>([
  ["run", (database) => database.run(INSERT)],
  ["rows", (database) => database.rows(COUNT)],
  ["first", (database) => database.first(COUNT)],
  ["value", (database) => database.value(COUNT)],
  ["page", (database) => database.page(sql`SELECT id FROM notes ORDER BY id`, 10, String)],
  ["holds", (database) => database.holds(sql`1 = 1`)],
  ["transaction", (database) => database.transaction(() => {})],
  ["keepIf", (database) => database.keepIf(() => true)],
])("%s throws once the database is closed, without reaching the storage", (_name, use) => {
  const storage = memoryStorage();
  const database = new Database(storage);
  use(database);
  database.close(() => new ClosedError());
  const spies = [vi.spyOn(storage.sql, "exec"), vi.spyOn(storage, "transactionSync")];
  expect(() => use(database)).toThrow(ClosedError);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});

test("each use gets a new error, which is never mistaken for one of SQLite's", () => {
  const database = new Database(memoryStorage());
  const makeError = vi.fn(() => new ClosedError("too many"));
  database.close(makeError);
  expect(makeError).not.toHaveBeenCalled();
  expect(() => database.run(COUNT)).toThrow(ClosedError);
  expect(() => database.run(COUNT)).toThrow(ClosedError);
  expect(makeError).toHaveBeenCalledTimes(2);
});

test("a transaction that meets the closing is rolled back, and another instance still works", () => {
  const storage = memoryStorage();
  const database = new Database(storage);
  database.run(INSERT);
  const work = (): void => {
    database.run(INSERT);
    database.close(() => new ClosedError());
    database.run(INSERT);
  };
  expect(() => database.transaction(work)).toThrow(ClosedError);
  expect(new Database(storage).value(COUNT)).toBe(1);
});
