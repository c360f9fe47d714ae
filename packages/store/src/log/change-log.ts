import type { StoredRow } from "../catalog/row.ts";
import type { Database } from "../sql/database.ts";
import { raw, sql } from "../sql/fragment.ts";

/**
 * `delete` covers soft deletion too. `schema` and `teams` mark a change to no one record, which may alter who sees what.
 * `import` stands for any number of rows of one table.
 */
export type ChangeKind = "create" | "update" | "delete" | "restore" | "schema" | "teams" | "import";

/** A row holds 2 MB, and a character may take three bytes. Beyond this, the old values get a row of their own. */
const MAX_ROW_CHARACTERS = 600_000;

/**
 * The one history of a tenant, written in each write's own transaction.
 *
 * An entry has `after`, the whole record as the write left it, and `before`, the old values of what changed. Entries
 * of one record are chained by `previous`, starting from its row's `_seq`, which spares every write an index entry.
 * Only an entry that ends a chain is indexed.
 */
export class ChangeLog {
  /** Counts the entries appended since waking, undone ones too. Comparing it tells that nothing has been written. */
  writes = 0;
  readonly #database: Database;
  #seq: number | undefined;

  constructor(database: Database) {
    this.#database = database;
    database.onRollback(() => {
      this.#seq = undefined;
    });
  }

  /** The number of the newest change. */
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

  /** Leaves out the numbers up to `seq`, which rows have that came in without entries. A mark must follow. */
  skipTo(seq: number): void {
    this.#seq = Math.max(this.seq, seq);
  }

  /**
   * Logs a change that is about no one record: about the table with the key `entity`, or else the whole tenant. Its
   * `previous` is the entry before it, which tells numbers that were skipped from entries that have been archived.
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
