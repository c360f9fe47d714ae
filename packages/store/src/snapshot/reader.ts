import { stringifyExact, toSource } from "@quarters/schema";
import type { Catalog } from "../catalog/catalog.ts";
import { selectExact } from "../catalog/column.ts";
import { TableRow } from "../catalog/row.ts";
import { memoizeByTable, type Table } from "../catalog/table.ts";
import type { StoreDeps } from "../request/context.ts";
import { join, type Sql, type SqlValue, sql } from "../sql/fragment.ts";
import type { DeletedLine, ProfileLine, SchemaLine } from "./format.ts";

const PART_CHARACTERS = 512 * 1024;
const BATCH_SIZE = 256;

/** Thrown when something other than a single-record write has happened, which a snapshot cannot catch up with. */
export class SnapshotInvalidated extends Error {}

type Part = { text: string; count: number; last?: number };

const selectStatement = memoizeByTable((table) => {
  const row = new TableRow(table);
  const values = join(table.columns.map((column) => selectExact(column.storage, row.value(column))));
  return sql`SELECT t._rid, t._seq, t._written, t._extra, ${values} FROM ${row.from}`;
});

/**
 * Reads a consistent snapshot of a tenant in parts, while writes continue between them.
 *
 * A transaction cannot stay open across awaits, so the tables are first read part by part, each part at a different
 * moment. Then every record that the change log mentions since the start is read again. The part that reaches the end
 * of the log is read synchronously, with no write in between, so the lines together describe exactly that moment.
 */
export class SnapshotReader {
  readonly #deps: StoreDeps;
  readonly #catalog: Catalog;
  readonly #start: number;
  /** The sequence number up to which the lines so far are complete. */
  seq: number;
  /** True once the tables have been read, until the end of the log. Every write allowed meanwhile adds more to read. */
  isCatchingUp = false;

  constructor(deps: StoreDeps) {
    this.#deps = deps;
    this.#catalog = deps.catalog;
    this.#start = deps.log.seq;
    this.seq = this.#start;
  }

  schemaLine(): string {
    const { schema, layout, tables } = this.#catalog;
    const headers = tables.map((table) => ({ ...table.layout, columns: table.columns.map(({ name }) => name) }));
    return `${stringifyExact(["schema", { source: toSource(schema), nextKey: layout.nextKey, tables: headers }] satisfies SchemaLine)}\n`;
  }

  /** Yields the records in parts. Throws {@link SnapshotInvalidated} if the snapshot must be restarted. */
  *records(): Generator<string> {
    const { tables } = this.#catalog;
    for (const [index, table] of tables.entries()) {
      for (let [after, batchSize]: [number | undefined, number] = [0, 1]; after !== undefined; ) {
        this.#requireSameSchema();
        const part = this.#read(
          index,
          table,
          sql`t._rid > ${after} AND t._rid <= ${this.#start} ORDER BY t._rid LIMIT ${batchSize}`,
        );
        // Rows beyond the end of a part are wasted reads, so the batch size adapts to how many fit.
        batchSize = part.text.length > PART_CHARACTERS ? part.count : Math.min(batchSize * 2, BATCH_SIZE);
        after = part.last;
        yield part.text;
      }
    }
    this.isCatchingUp = true;
    for (let isCaughtUp = false; !isCaughtUp; ) {
      const text = this.#catchUp(tables);
      isCaughtUp = this.seq === this.#deps.log.seq;
      yield text;
    }
    this.isCatchingUp = false;
  }

  *profiles(): Generator<string> {
    for (let after = ""; ; ) {
      const statement = sql`SELECT uid, display_name, role, teams FROM _profiles WHERE uid > ${after} ORDER BY uid LIMIT ${BATCH_SIZE}`;
      const rows = [...this.#deps.database.rows<[string, string, string | null, string]>(statement)];
      if (rows.length === 0) return;
      after = (rows.at(-1) as [string, ...unknown[]])[0];
      yield rows
        .map(
          ([uid, name, role, teams]) =>
            `${JSON.stringify(["profile", uid, name, role, JSON.parse(teams)] satisfies ProfileLine)}\n`,
        )
        .join("");
    }
  }

  #requireSameSchema(): void {
    if (this.#deps.catalog !== this.#catalog) throw new SnapshotInvalidated();
  }

  /** The lines of the rows that meet a condition, up to the size of one part, and the `_rid` of the last. */
  #read(index: number, table: Table, condition: Sql): Part {
    const part: Part = { text: "", count: 0 };
    for (const row of this.#deps.database.rows<[number, ...SqlValue[]]>(
      sql`${selectStatement(table)} WHERE ${condition}`,
    )) {
      // Do not break: an unfinished cursor stays open until it is garbage-collected, and blocks dropping tables.
      if (part.text.length > PART_CHARACTERS) continue;
      part.text += `["row",${index},${JSON.stringify(row).slice(1)}\n`;
      part.last = row[0];
      part.count++;
    }
    return part;
  }

  #catchUp(tables: Table[]): string {
    this.#requireSameSchema();
    const statement = sql`SELECT seq, kind, entity, record_id FROM _changes WHERE seq > ${this.seq} ORDER BY seq LIMIT ${BATCH_SIZE * 8}`;
    let text = "";
    // A part is read at one moment, so a record that changed often is needed only once in it.
    const seen = new Set<string>();
    for (const [seq, kind, entity, id] of [
      ...this.#deps.database.rows<[number, string, number | null, string | null]>(statement),
    ]) {
      if (text.length > PART_CHARACTERS) break;
      this.seq = seq;
      if (kind === "teams") continue;
      const index = tables.findIndex(({ layout }) => layout.key === entity);
      const table = tables[index];
      if (!table || id === null) throw new SnapshotInvalidated();
      if (seen.has(`${index} ${id}`)) continue;
      seen.add(`${index} ${id}`);
      text +=
        this.#read(index, table, sql`t.${table.id.sql} = ${id}`).text ||
        `${JSON.stringify(["gone", index, id] satisfies DeletedLine)}\n`;
    }
    return text;
  }
}
