import { parseExact } from "@quarters/protocol";
import { setOwn, stringifyExact } from "@quarters/schema";
import { encode } from "../catalog/column.ts";
import { StoredRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { raw, type Sql, sql } from "../sql/fragment.ts";
import type { ChangeKind } from "./change-log.ts";

type Entry = [
  number,
  number,
  ChangeKind,
  string,
  number | null,
  string | null,
  number | null,
  string | null,
  string | null,
];

const BATCH_SIZE = 200;
const SELECT = raw(`SELECT c.seq, c.at, c.kind, c.actor, c.entity, c.record_id, c.previous, c.after,
  coalesce(c.before, (SELECT s.before FROM _change_spill s WHERE s.seq = c.seq)) FROM _changes c`);

/** Copies the fields of a record's JSON into a row. */
function overlay(row: StoredRow, json: string): StoredRow {
  const { extras } = row;
  for (const [name, value] of Object.entries(parseExact(json) as object)) {
    const column = row.table.find(name);
    if (column) row.values[column.position] = encode(column.storage, value);
    else setOwn(extras, name, value);
  }
  row.extra = Object.keys(extras).length > 0 ? stringifyExact(extras) : null;
  return row;
}

/** One entry of the change log. */
export class Change {
  readonly seq: number;
  readonly at: number;
  readonly kind: ChangeKind;
  readonly actor: string;
  /** The key of its table, or null for a change to the whole tenant. */
  readonly entity: number | null;
  readonly recordId: string | null;
  /** The sequence number of this record's previous change. */
  readonly previous: number | null;
  /** The whole record after the change, or null after a hard delete. */
  readonly after: string | null;
  /** The old values of the fields that changed. */
  readonly before: string | null;
  #rows: { before?: StoredRow; after?: StoredRow } | undefined;
  #changed: string[] | undefined;

  constructor(entry: Entry) {
    [this.seq, this.at, this.kind, this.actor, this.entity, this.recordId, this.previous, this.after, this.before] =
      entry;
  }

  get characters(): number {
    return (this.after?.length ?? 0) + (this.before?.length ?? 0);
  }

  /** The names of the fields that an update changed. */
  get changed(): string[] {
    this.#changed ??= Object.keys(JSON.parse(this.before ?? "{}"));
    return this.#changed;
  }

  /**
   * The record before and after, for evaluating conditions. `table` must be from the schema the change was made under.
   */
  rows(table: Table): { before?: StoredRow; after?: StoredRow } {
    if (!this.#rows) {
      const after = this.after === null ? undefined : overlay(new StoredRow(table), this.after);
      const before = this.before === null ? undefined : overlay(after?.copy() ?? new StoredRow(table), this.before);
      this.#rows = { before, after };
    }
    return this.#rows;
  }
}

/** The entries that meet a condition on `c`, which may end in ORDER BY and LIMIT. */
export function* selectChanges(database: Database, condition: Sql): Generator<Change> {
  for (const entry of database.rows<Entry>(sql`${SELECT} WHERE ${condition}`)) yield new Change(entry);
}

/** The entries after `since`, oldest first. They are read in small batches, because the consumer may stop early. */
export function* changesAfter(database: Database, since: number): Generator<Change> {
  for (let [after, count] = [since, BATCH_SIZE]; count === BATCH_SIZE; ) {
    count = 0;
    for (const change of selectChanges(database, sql`c.seq > ${after} ORDER BY c.seq LIMIT ${BATCH_SIZE}`)) {
      [after, count] = [change.seq, count + 1];
      yield change;
    }
  }
}
