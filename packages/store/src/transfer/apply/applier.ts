import { IMPORT_LIMITS } from "@quarters/protocol";
import type { Table } from "../../catalog/table.ts";
import type { Context } from "../../request/context.ts";
import { sql } from "../../sql/fragment.ts";
import type { Faults } from "../errors.ts";
import { type Range, type Stage, within } from "../staging-table.ts";
import { checkReferences, InnerLinks } from "./references.ts";
import type { Refuse, Writer } from "./writer.ts";

/** Moves staged rows into their table. */
export class Applier {
  imported = 0;
  readonly #context: Context;
  readonly #table: Table;
  readonly #stage: Stage;
  readonly #writer: Writer;
  readonly #faults: Faults;

  constructor(context: Context, table: Table, stage: Stage, writer: Writer, faults: Faults) {
    [this.#context, this.#table, this.#stage, this.#writer, this.#faults] = [context, table, stage, writer, faults];
  }

  /** Stores all the rows, or throws and stores none. */
  whole(rows: number): void {
    if (this.#attempt([0, rows], false).size > 0) throw this.#faults.refusal();
  }

  /** Stores the good rows, and pauses after each transaction. */
  *chunks(rows: number): Generator<void> {
    const links = InnerLinks.of(this.#context, this.#table, this.#stage);
    for (let after = 0; after < rows; ) {
      const next: Range = [after, Math.min(rows, after + this.#writer.limits.chunk)];
      const range = links?.closed(next) ?? next;
      for (let bad = this.#attempt(range, true); bad.size > 0; bad = this.#attempt(range, true))
        this.#leaveOut(bad, links);
      [, after] = range;
      yield;
    }
  }

  /** Stores a range unless it has bad rows. Gives their numbers: all of them when they are to be skipped. */
  #attempt(range: Range, isSkipping: boolean): Set<number> {
    const [context, stage, faults] = [this.#context, this.#stage, this.#faults];
    const bad = new Set<number>();
    const count = context.database.value<number>(sql`SELECT count(*) FROM ${stage.sql} s WHERE ${within(range)}`) ?? 0;
    if (count === 0) return bad;
    const refuse: Refuse = (number, line, errors) => {
      if (bad.has(number) || (!isSkipping && faults.isFull)) return;
      bad.add(number);
      faults.add(line, bad.size <= IMPORT_LIMITS.errors && faults.wouldShow(line) ? errors() : []);
    };
    context.database.keepIf(() => {
      const { join, finish } = this.#writer.write(stage, range, refuse);
      // A row that was kept out would make those that point at it look bad, though another row may have its id.
      if (bad.size === 0 || !isSkipping) checkReferences(context, this.#table, stage, range, join, refuse);
      if (bad.size === 0) finish?.();
      return bad.size === 0;
    });
    if (bad.size === 0) this.imported += count;
    return bad;
  }

  /** Takes rows off the stage, with those that are left pointing at nothing. */
  #leaveOut(bad: Set<number>, links: InnerLinks | undefined): void {
    for (const number of bad) {
      const id = this.#context.database.value<string | null>(
        sql`DELETE FROM ${this.#stage.sql} WHERE _rid = ${number} RETURNING ${this.#table.id.sql}`,
      );
      for (const [orphan, line, fault] of (id && links?.orphansOf(id)) || []) {
        if (!bad.has(orphan)) this.#faults.add(line, [fault]);
        bad.add(orphan);
      }
    }
  }
}
