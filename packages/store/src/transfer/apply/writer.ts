import type { FieldError } from "@quarters/protocol";
import type { Column } from "../../catalog/column.ts";
import type { Sql, SqlValue } from "../../sql/fragment.ts";
import type { Range, StagingTable } from "../staging-table.ts";

/** Takes a staged row that cannot be stored. Its faults are only worked out where they will be shown. */
export type RejectRow = (number: number, line: number, getErrors: () => FieldError[]) => void;

/** One way to get a file's records into their table. */
export interface Writer {
  /** The columns that it stages. The id and the references to the same table are always among them. */
  readonly columns: Column[];
  /** The most rows that it writes all or nothing, and the rows of a chunk when bad ones are skipped. */
  readonly limits: { rows: number; chunk: number };
  /** What to stage for a record. Throws where it is known to be bad. */
  prepare(stage: StagingTable, data: unknown): [data: string | null, values: SqlValue[]];
  /** Writes the staged rows of a range in the present transaction, which is undone if it refuses any. */
  write(stage: StagingTable, range: Range, reject: RejectRow): WriteResult;
}

export interface WriteResult {
  /** Joins the staged rows, `s`, to the records that they became, `t`. */
  join: Sql;
  /** What is left to do once no row has been refused. */
  finish?(): void;
}
