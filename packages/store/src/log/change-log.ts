import type { StoredRow } from "../catalog/row.ts";
import type { Database } from "../sql/database.ts";
import { raw, sql } from "../sql/fragment.ts";

/**
 * `delete` includes soft deletion. `schema` and `teams` are markers that concern no single record, but may change who
 * can see what. `import` is a marker for any number of rows in one table.
 */
export type ChangeKind = "create" | "update" | "delete" | "restore" | "schema" | "teams" | "import";

/** A row holds 2 MB, and a character may take three bytes. Above this size, the old values go in a separate row. */
const MAX_ROW_CHARACTERS = 600_000;

/**
 * A tenant's change log. Each entry is appended in the same transaction as its write.
 *
 * An entry has `after`, the whole record after the write, and `before`, the old values of what changed. The entries of
 * one record are chained by `previous`, starting from its row's `_seq`, which saves an index entry on every write. Only
 * an entry that ends a chain is indexed.
 */
export class ChangeLog {
  /** Entries appended since the object woke, including rolled-back ones. If it is unchanged, nothing was written. */
  writes = 0;
  readonly #database: Database;
  #seq: number | undefined;

  constructor(database: Database) {
    this.#database = database;
    database.onRollback(() => {
      this.#seq = undefined;
    });
  }

  /** The sequence number of the newest change. */
  get seq(): number {
    this.#seq ??= this.#database.value<number>(raw("SELECT max(seq) FROM _changes")) ?? 0;
    return this.#seq;
  }

  /** Logs a change to a record as number `seq + 1`. */
  append(
    kind: ChangeKind,
    actor: string,
    at: number,
    row: StoredRow,
    after: string | null,
    before: string | null,
  ): void {
    const seq = this.seq + 1;
    const spills = after !== null && before !== null && after.length + before.length > MAX_ROW_CHARACTERS;
    this.#database.run(
      sql`INSERT INTO _changes VALUES (${seq}, ${at}, ${kind}, ${actor}, ${row.table.layout.key}, ${row.id}, ${row.seq || null}, ${after}, ${spills ? null : before})`,
    );
    if (spills) this.#database.run(sql`INSERT INTO _change_spill VALUES (${seq}, ${before})`);
    this.#seq = seq;
    this.writes++;
  }

  /** Skips the sequence numbers up to `seq`, which belong to rows inserted without entries. A marker must follow. */
  skipTo(seq: number): void {
    this.#seq = Math.max(this.seq, seq);
  }

  /**
   * Logs a change that concerns no single record, but the table with the key `entity`, or else the whole tenant. Its
   * `previous` is the preceding entry, which distinguishes skipped numbers from archived entries.
   */
  appendMarker(kind: ChangeKind, actor: string, entity: number | null = null): void {
    const seq = this.seq + 1;
    this.#database.run(
      sql`INSERT INTO _changes (seq, at, kind, actor, entity, previous)
        VALUES (${seq}, ${Date.now()}, ${kind}, ${actor}, ${entity}, (SELECT coalesce(max(seq), 0) FROM _changes))`,
    );
    this.#seq = seq;
    this.writes++;
  }
}
