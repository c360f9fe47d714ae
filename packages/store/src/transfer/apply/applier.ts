import { IMPORT_LIMITS } from "@quarters/protocol";
import type { Table } from "../../catalog/table.ts";
import type { Context } from "../../request/context.ts";
import { sql } from "../../sql/fragment.ts";
import type { ImportErrors } from "../errors.ts";
import { inRange, type Range, type StagingTable } from "../staging-table.ts";
import { checkReferences, SelfReferences } from "./references.ts";
import type { RejectRow, Writer } from "./writer.ts";

/** Moves staged rows into their table. */
export class Applier {
  imported = 0;
  readonly #context: Context;
  readonly #table: Table;
  readonly #stage: StagingTable;
  readonly #writer: Writer;
  readonly #errors: ImportErrors;

  constructor(context: Context, table: Table, stage: StagingTable, writer: Writer, importErrors: ImportErrors) {
    [this.#context, this.#table, this.#stage, this.#writer, this.#errors] = [
      context,
      table,
      stage,
      writer,
      importErrors,
    ];
  }

  /** Stores all the rows, or throws and stores none. */
  applyAll(rows: number): void {
    if (this.#attempt([0, rows], false).size > 0) throw this.#errors.toError();
  }

  /** Stores the valid rows, and yields after each transaction. */
  *applyInChunks(rows: number): Generator<void> {
    const links = SelfReferences.of(this.#context, this.#table, this.#stage);
    for (let after = 0; after < rows; ) {
      const next: Range = [after, Math.min(rows, after + this.#writer.limits.chunk)];
      const range = links?.extendRange(next) ?? next;
      for (let bad = this.#attempt(range, true); bad.size > 0; bad = this.#attempt(range, true))
        this.#skipRows(bad, links);
      [, after] = range;
      yield;
    }
  }

  /** Stores a range unless it has bad rows. Returns their numbers, which are complete only when `isSkipping`. */
  #attempt(range: Range, isSkipping: boolean): Set<number> {
    const [context, stage, importErrors] = [this.#context, this.#stage, this.#errors];
    const bad = new Set<number>();
    const count = context.database.value<number>(sql`SELECT count(*) FROM ${stage.sql} s WHERE ${inRange(range)}`) ?? 0;
    if (count === 0) return bad;
    const reject: RejectRow = (number, line, errors) => {
      if (bad.has(number) || (!isSkipping && importErrors.isFull)) return;
      bad.add(number);
      importErrors.add(line, bad.size <= IMPORT_LIMITS.errors && importErrors.wouldReport(line) ? errors() : []);
    };
    context.database.keepIf(() => {
      const { join, finish } = this.#writer.write(stage, range, reject);
      // A rejected row would make the rows that reference it look bad, although another row may have the same id.
      if (bad.size === 0 || !isSkipping) checkReferences(context, this.#table, stage, range, join, reject);
      if (bad.size === 0) finish?.();
      return bad.size === 0;
    });
    if (bad.size === 0) this.imported += count;
    return bad;
  }

  /** Removes rows from the staging table, along with the rows whose references that leaves dangling. */
  #skipRows(bad: Set<number>, links: SelfReferences | undefined): void {
    for (const number of bad) {
      const id = this.#context.database.value<string | null>(
        sql`DELETE FROM ${this.#stage.sql} WHERE _rid = ${number} RETURNING ${this.#table.id.sql}`,
      );
      for (const [orphan, line, error] of (id && links?.orphansOf(id)) || []) {
        if (!bad.has(orphan)) this.#errors.add(line, [error]);
        bad.add(orphan);
      }
    }
  }
}
