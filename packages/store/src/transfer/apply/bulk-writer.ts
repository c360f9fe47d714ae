import { faults, IMPORT_LIMITS, LIMITS } from "@quarters/protocol";
import { newStepBudget, validateRecord } from "@quarters/schema";
import { type Column, selectExact } from "../../catalog/column.ts";
import { StoredRow, TableRow } from "../../catalog/row.ts";
import type { Table } from "../../catalog/table.ts";
import { checkViolations, failsPattern, violatesCheck } from "../../check/checks.ts";
import type { Context } from "../../request/context.ts";
import { searchIndexOf, updateSearchIndex } from "../../search/search-index.ts";
import { join, or, raw, type Sql, type SqlValue, sql } from "../../sql/fragment.ts";
import { applyValues } from "../../write/draft.ts";
import { newRecordId } from "../../write/ids.ts";
import { checkRecordDepth, checkRecordSize } from "../../write/record-size.ts";
import { asConflict, initBuiltins } from "../../write/rows.ts";
import { rowErrors } from "../errors.ts";
import { copyBuiltins } from "../imported-row.ts";
import { inRange, type Range, type StagingTable } from "../staging-table.ts";
import type { RejectRow, WriteResult, Writer } from "./writer.ts";

/** No character takes more than six bytes in JSON, so a row with fewer characters than this needs no size check. */
const SIZE_CHECK_THRESHOLD = LIMITS.recordBytes / 8;

/** Checks each row as it arrives, and stores them all with one statement and one entry in the change log. */
export class BulkWriter implements Writer {
  readonly columns: Column[];
  readonly limits = { rows: IMPORT_LIMITS.rows, chunk: 10_000 };
  readonly #context: Context;
  readonly #table: Table;
  readonly #blank: StoredRow;

  constructor(context: Context, table: Table) {
    this.#context = context;
    this.#table = table;
    this.columns = table.columns;
    this.#blank = new StoredRow(table);
    initBuiltins(this.#blank, null);
  }

  prepare(_stage: StagingTable, data: unknown): [string | null, SqlValue[]] {
    const table = this.#table;
    checkRecordDepth(data);
    const record = validateRecord(table.shape, data, { budget: newStepBudget() });
    const row = new StoredRow(table, this.#blank.values.slice());
    const errors = [...record.errors, ...copyBuiltins(row, data)];
    if (errors.length > 0) throw faults("invalid", errors);
    row.values[0] = record.id ?? newRecordId(table);
    applyValues(row, record);
    let characters = row.extra?.length ?? 0;
    for (const value of row.values) if (typeof value === "string") characters += value.length;
    if (characters > SIZE_CHECK_THRESHOLD) checkRecordSize(row, row.toJson());
    // SQL cannot evaluate a check's patterns, so they run here. Its conditions are evaluated for all rows at once.
    if (table.entity.checks.some(({ patterns }) => patterns?.some((rule) => failsPattern(rule, row.get(rule.field))))) {
      throw faults("invalid", checkViolations(this.#context.database, row));
    }
    return [row.extra, row.values];
  }

  write(stage: StagingTable, range: Range, reject: RejectRow): WriteResult {
    const { database, log, caller } = this.#context;
    const table = this.#table;
    const shift = log.seq - range[0];
    const stored: Range = [range[0] + shift, range[1] + shift];
    const rid = sql`s._rid + CAST(${shift} AS INTEGER)`;
    const names = join(table.columns.map((column) => column.sql));
    const insert = (verb: string, rows: Sql): unknown =>
      database.run(sql`${raw(verb)} INTO ${table.sql} (_rid, _seq, _written, _extra, ${names})
        SELECT ${rid}, ${rid}, ${Date.now()}, _data, ${names} FROM ${stage.sql} s WHERE ${rows} ORDER BY s._rid`);

    const violates = or(...table.entity.checks.map((check) => violatesCheck(new TableRow(table, "s"), check)));
    insert("INSERT OR IGNORE", sql`${inRange(range)} AND NOT ${violates}`);
    const absent = sql`SELECT s._rid, s._line FROM ${stage.sql} s
      WHERE ${inRange(range)} AND NOT EXISTS (SELECT 1 FROM ${table.sql} t WHERE t._rid = ${rid})`;
    for (const [number, line] of database.rows<[number, number]>(absent)) {
      reject(number, line, () => {
        const exact = join(table.columns.map((column) => selectExact(column.storage, column.sql)));
        const values = database.first(sql`SELECT ${exact} FROM ${stage.sql} WHERE _rid = ${number}`);
        const errors = checkViolations(database, new StoredRow(table, values));
        try {
          // With no failed check, the row has a duplicate value. Inserting it alone makes SQLite name the column.
          if (errors.length === 0) insert("INSERT", sql`s._rid = ${number}`);
          return errors;
        } catch (error) {
          return rowErrors(asConflict(error, table));
        }
      });
    }
    const finish = (): void => {
      this.#index(stored);
      log.skipTo(stored[1]);
      log.appendMarker("import", caller.actor, table.layout.key);
    };
    return { join: sql`t._rid = ${rid}`, finish };
  }

  /** Adds the new rows to `_links` and to the search index. */
  #index([after, last]: Range): void {
    const { database } = this.#context;
    const table = this.#table;
    const isNew = sql`t._rid > ${after} AND t._rid <= ${last}`;
    for (const column of table.fields.filter(({ field }) => field.type === "references")) {
      database.run(sql`INSERT INTO _links SELECT ${column.key}, e.value, t._rid
        FROM ${table.sql} t, json_each(t.${column.sql}) e WHERE ${isNew}`);
    }
    const columns = searchIndexOf(table)?.columns;
    if (!columns) return;
    const row = new StoredRow(table);
    const texts = sql`SELECT t._rid, ${join(columns.map((column) => column.sql))} FROM ${table.sql} t WHERE ${isNew}`;
    for (const [rid, ...values] of database.rows<[number, ...SqlValue[]]>(texts)) {
      row.rid = rid;
      for (const [at, { position }] of columns.entries()) row.values[position] = values[at] as SqlValue;
      updateSearchIndex(database, table, undefined, row);
    }
  }
}
