import type { FieldError } from "@quarters/protocol";
import type { Column } from "../../catalog/column.ts";
import type { Sql, SqlValue } from "../../sql/fragment.ts";
import type { Range, StagingTable } from "../staging-table.ts";

/** Reports a staged row that cannot be stored. Its errors are computed only if they will be shown. */
export type RejectRow = (number: number, line: number, getErrors: () => FieldError[]) => void;

/** A strategy for writing a file's records to their table. */
export interface Writer {
  /** The columns that it stages. The id and the references to the same table are always among them. */
  readonly columns: Column[];
  /** The most rows in an all-or-nothing import, and the chunk size when bad rows are skipped. */
  readonly limits: { rows: number; chunk: number };
  /** Returns what to stage for a record. Throws if the record is already known to be invalid. */
  prepare(stage: StagingTable, data: unknown): [data: string | null, values: SqlValue[]];
  /** Writes the staged rows of a range in the current transaction, which is rolled back if any row is rejected. */
  write(stage: StagingTable, range: Range, reject: RejectRow): WriteResult;
}

export interface WriteResult {
  /** Joins the staged rows, `s`, to the records that they became, `t`. */
  join: Sql;
  /** The remaining work, to run only if no row was rejected. */
  finish?(): void;
}
